#!/usr/bin/env node
// Bundles the package in the current folder. One file for each entry keeps start-up short.
// Usage: polymat-build [NAME=SOURCE ...], beside the entry index=src/index.ts.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const OUTPUT = { format: 'esm', platform: 'neutral', target: 'es2023', logLevel: 'warning' };
const furtherEntries = process.argv.slice(2).map((argument) => argument.split('='));

await build({
  ...OUTPUT,
  entryPoints: { index: 'src/index.ts', ...Object.fromEntries(furtherEntries) },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
});

// Bundlers follow the condition `module` to one file for each source. They can then drop a whole
// file that a program does not use, such as a command, whose definition is a call.
if (JSON.parse(readFileSync('package.json', 'utf8')).exports?.['.']?.module) {
  const sources = readdirSync('src', { recursive: true })
    .filter((name) => /(?<!\.(test|fixtures|d))\.ts$/.test(name))
    .map((name) => join('src', name));
  rmSync('dist/modules', { recursive: true, force: true });
  await build({ ...OUTPUT, entryPoints: sources, outbase: 'src', outdir: 'dist/modules' });
}
