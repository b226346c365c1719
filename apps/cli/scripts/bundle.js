// Writes what `bin/load.js` runs: the command and all its packages as one script, with the licences
// of the libraries in it.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

// V8 would not notice that bytecode belongs to an earlier script of the same length.
for (const name of readdirSync('dist')) if (name.endsWith('.bin')) rmSync(join('dist', name));

const { metafile } = await build({
  entryPoints: ['src/bundle.ts'],
  outfile: 'dist/polymat.bundle',
  bundle: true,
  format: 'iife',
  globalName: 'program',
  banner: { js: '(function (require, bundleUrl, importModule) {' },
  footer: { js: 'return program;\n})' },
  define: { 'import.meta.url': 'bundleUrl' },
  platform: 'node',
  mainFields: ['module', 'main'],
  target: 'node20',
  tsconfigRaw: {},
  // Without raw templates, only regular expressions keep letters beyond ASCII; see below.
  supported: { 'template-literal': false },
  minifyWhitespace: true,
  metafile: true,
  logLevel: 'warning',
});

// ASCII is read without decoding.
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
const script = readFileSync('dist/polymat.bundle', 'utf8');
writeFileSync('dist/polymat.bundle', script.replace(/[\u0080-\uffff]/g, escape));

const libraries = Object.keys(metafile.inputs).flatMap(
  (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
);
const licences = [...new Set(libraries)].map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `# ${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(folder, file), 'utf8')}`;
});
writeFileSync('dist/THIRD-PARTY.md', licences.join('\n'));
