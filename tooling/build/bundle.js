#!/usr/bin/env node
// Bundles the package in the current folder. One file for each entry keeps start-up short.
// Usage: polymat-build [NAME=SOURCE ...], beside the entry index=src/index.ts.
import { build } from 'esbuild';

const furtherEntries = process.argv.slice(2).map((argument) => argument.split('='));

await build({
  entryPoints: { index: 'src/index.ts', ...Object.fromEntries(furtherEntries) },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'neutral',
  target: 'es2023',
  packages: 'external',
  logLevel: 'warning',
});
