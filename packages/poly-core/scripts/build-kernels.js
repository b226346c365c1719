// Compiles each set of kernels to WebAssembly SIMD, and embeds it in a module beside its entry.
// The kernels are plain TypeScript, which also runs as it stands: that is the fallback.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

const SOURCES = new URL('../src/', import.meta.url);
const ENTRIES = ['algebra/kernels/all.ts', 'numeric/kernels/all.ts'];
const MACHINE = 'algebra/machine/machine.ts';
const SIMD_MACHINE = new URL('simd-machine.ts', import.meta.url);
// No data lies in the first kilobyte, so constant offsets may be folded into the loads.
const OPTIONS = ['--lowMemoryUnused', '-O3', '--runtime', 'stub', '--noAssert', '--enable', 'simd'];

/** AssemblyScript has no type imports, and TypeScript has no decorators on functions. */
function toAssemblyScript(source) {
  return source
    .replace(/^(?:import|export) (?:type )?\{[^}]*\}/gm, (names) => names.replace(/\btype /g, ''))
    .replaceAll(".js';", "';")
    .replaceAll('// @inline', '@inline');
}

/** The file and all that it imports, by their paths below `src`. */
function readSources(path, sources = new Map()) {
  if (sources.has(path)) return sources;
  const source = readFileSync(path === MACHINE ? SIMD_MACHINE : new URL(path, SOURCES), 'utf8');
  sources.set(path, toAssemblyScript(source));
  for (const [, imported] of source.matchAll(/from '(.*)\.js';/g)) {
    readSources(posix.join(posix.dirname(path), `${imported}.ts`), sources);
  }
  return sources;
}

/** `export *` would let one of two kernels with the same name stand in for the other. */
function requireDistinctNames(sources) {
  const names = [...sources.values()].join('\n').match(/(?<=^export function )\w+/gm);
  const repeated = names.find((name, k) => names.indexOf(name) < k);
  if (repeated) throw new Error(`Two kernels are called ${repeated}. Rename one of them.`);
}

async function compile(entry, sources) {
  requireDistinctNames(sources);
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main([entry, '--outFile', 'all.wasm', ...OPTIONS], {
    readFile: (path) => sources.get(posix.normalize(path.replaceAll('\\', '/'))) ?? null,
    writeFile: (_, contents) => void (binary = contents),
    listFiles: () => [],
  });
  if (error) throw new Error(`The kernels do not compile.\n${stderr}`);
  return Buffer.from(binary);
}

for (const entry of ENTRIES) {
  const sources = readSources(entry);
  const output = new URL('binary.generated.ts', new URL(entry, SOURCES));
  const hash = createHash('sha256').update(JSON.stringify([...sources, OPTIONS]));
  const header = `// Written by scripts/build-kernels.js from the sources ${hash.digest('hex')}.\n`;
  if (existsSync(output) && readFileSync(output, 'utf8').startsWith(header)) continue;
  const base64 = (await compile(entry, sources)).toString('base64');
  writeFileSync(output, `${header}export const BINARY: string = '${base64}';\n`);
}
