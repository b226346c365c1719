// Writes a module for each entry of the core, which hands outside plugins the values in the bundle.
// The bundle holds the root entry, and every other entry has some of its names.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { program } from '../bin/load.js';

const CORE = '@polymat/poly-core';
const { exports } = JSON.parse(readFileSync(`node_modules/${CORE}/package.json`, 'utf8'));

rmSync('dist/core', { recursive: true, force: true });
for (const subpath of Object.keys(exports)) {
  const specifier = posix.join(CORE, subpath);
  const names = Object.keys(await import(specifier));
  const missing = names.filter((name) => !(name in program.core));
  if (missing.length > 0) throw new Error(`${CORE} lacks ${missing.join(', ')} of ${specifier}.`);

  const file = `${posix.join('dist/core', subpath)}.js`;
  const loader = posix.relative(posix.dirname(file), 'bin/load.js');
  mkdirSync(posix.dirname(file), { recursive: true });
  writeFileSync(
    file,
    `import { program } from '${loader}';\nexport const { ${names.join(', ')} } = program.core;\n`,
  );
}
