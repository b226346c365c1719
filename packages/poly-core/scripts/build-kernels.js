// Compiles `src/kernels/all.ts` to WebAssembly SIMD, and embeds it in a module of the package.
// The kernels are plain TypeScript, which also runs as it stands: that is the fallback.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

const KERNELS = new URL('../src/kernels/', import.meta.url);
const MACHINE = new URL('simd-machine.ts', import.meta.url);
const OUTPUT = new URL('binary.generated.ts', KERNELS);
// No data lies in the first kilobyte, so constant offsets may be folded into the loads.
const OPTIONS = ['--lowMemoryUnused', '-O3', '--runtime', 'stub', '--noAssert', '--enable', 'simd'];

/** AssemblyScript has no type imports, and TypeScript has no decorators on functions. */
function toAssemblyScript(source) {
  return source
    .replace(/^(?:import|export) (?:type )?\{[^}]*\}/gm, (names) => names.replace(/\btype /g, ''))
    .replaceAll(".js';", "';")
    .replaceAll('// @inline', '@inline');
}

function readSources() {
  const names = readdirSync(KERNELS).filter((name) => /^[\w-]+\.ts$/.test(name));
  return new Map(
    names.sort().map((name) => {
      const source = readFileSync(name === 'machine.ts' ? MACHINE : new URL(name, KERNELS), 'utf8');
      return [name, toAssemblyScript(source)];
    }),
  );
}

/** `export *` would let one of two kernels with the same name stand in for the other. */
function requireDistinctNames(sources) {
  const names = [...sources.values()].join('\n').match(/(?<=^export function )\w+/gm);
  const repeated = names.find((name, k) => names.indexOf(name) < k);
  if (repeated) throw new Error(`Two kernels are called ${repeated}. Rename one of them.`);
}

async function compile(sources) {
  requireDistinctNames(sources);
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(['all.ts', '--outFile', 'all.wasm', ...OPTIONS], {
    readFile: (path) => sources.get(basename(path)) ?? null,
    writeFile: (_, contents) => void (binary = contents),
    listFiles: () => [],
  });
  if (error) throw new Error(`The kernels do not compile.\n${stderr}`);
  return Buffer.from(binary);
}

const sources = readSources();
const hash = createHash('sha256').update(JSON.stringify([...sources, OPTIONS]));
const header = `// Written by scripts/build-kernels.js from the sources ${hash.digest('hex')}.\n`;
if (!existsSync(OUTPUT) || !readFileSync(OUTPUT, 'utf8').startsWith(header)) {
  const base64 = (await compile(sources)).toString('base64');
  writeFileSync(OUTPUT, `${header}export const BINARY: string = '${base64}';\n`);
}
