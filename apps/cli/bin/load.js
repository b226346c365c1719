// Runs the bundle of `src/bundle.ts`. Resolving and compiling the packages one by one would take
// longer than most requests, so they are one script, and the build stores V8's bytecode for it.
// Another version of Node finds no bytecode, and compiles the script.
import { createRequire } from 'node:module';

// An import of a built-in module would also load the parts that it leaves for later.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { Script } = require('node:vm');

const BUNDLE = new URL('../dist/polymat.bundle', import.meta.url);
const BYTECODE = new URL(`${process.versions.v8}-${process.platform}-${process.arch}.bin`, BUNDLE);

const script = new Script(readFileSync(BUNDLE, 'latin1'), {
  filename: BUNDLE.href,
  cachedData: existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined,
});

export const usesBytecode = script.cachedDataRejected === false;

export const program = script.runInThisContext()(require, BUNDLE.href, (url) => import(url));

/** Stores the bytecode of every function that has run so far. */
export function storeBytecode() {
  writeFileSync(BYTECODE, script.createCachedData());
}
