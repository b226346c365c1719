import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { assertCommandContract } from '@polymat/test-kit';
import { BUILT_IN_PLUGINS } from '@polymat/cli';
import { Registry } from '@polymat/poly-core';
import { expect, it } from 'vitest';

import { folderWith, polymat, UNRULY_PLUGIN } from './polymat.fixtures.js';

const registry = new Registry(BUILT_IN_PLUGINS);

it.each(registry.commands)('$name keeps the contract', (command) => {
  expect(() => assertCommandContract(registry, command)).not.toThrow();
});

it('loads a plugin that package.json lists, on the core of the command', () => {
  const manifest = JSON.stringify({ polymat: ['./unruly.mjs'] });
  const cwd = folderWith({ 'unruly.mjs': UNRULY_PLUGIN, 'package.json': manifest });
  expect(polymat(['twice', 's + 1'], { cwd }).stdout).toContain('p = 2*s + 2');
  expect(polymat(['plugins', '--plugin', 'unruly.mjs'], { cwd }).stdout).toMatch(/unruly\n +twice/);
});

const CORE = new URL('../../../packages/poly-core/', import.meta.url);
const { exports: CORE_ENTRIES } = JSON.parse(readFileSync(new URL('package.json', CORE), 'utf8'));

it.each(Object.keys(CORE_ENTRIES))('gives a plugin its own core as the entry %s', async (path) => {
  const source = `import * as entry from '${posix.join('@polymat/poly-core', path)}';
    import { program } from '${new URL('../bin/load.js', import.meta.url)}';
    const names = Object.keys(entry);
    const foreign = names.filter((name) => entry[name] !== program.core[name]);
    console.log(JSON.stringify({ names, foreign }));
    export const plugin = { name: 'probe', contract: 1 };`;
  const cwd = folderWith({ 'plugin.mjs': source });
  const run = polymat(['plugins', '--plugin', './plugin.mjs'], { cwd });
  expect(run).toMatchObject({ status: 0, stderr: '' });

  const published = await import(new URL(CORE_ENTRIES[path].default, CORE).href);
  const names = Object.keys(published).sort();
  expect(JSON.parse(run.stdout.split('\n')[0])).toEqual({ names, foreign: [] });
});

it('loads nothing that is not named', () => {
  const cwd = folderWith({ 'unruly.mjs': UNRULY_PLUGIN, 'package.json': '{}' });
  expect(polymat(['twice', 's'], { cwd }).status).toBe(2);
});

it.each([
  [UNRULY_PLUGIN.replace("'twice'", "'det'"), 'both define the command det'],
  [UNRULY_PLUGIN.replace("'twice'", "'batch'"), 'batch'],
  [UNRULY_PLUGIN.replace('contract: 1', 'contract: 2'), 'version 2'],
  ['export const nothing = 1;', 'is no plugin'],
  [`import '@polymat/poly-core/future';`, 'has no @polymat/poly-core/future'],
  ['not code', 'Cannot load'],
])('refuses a plugin that does not fit (%#)', (source, cause) => {
  const cwd = folderWith({ 'plugin.mjs': source });
  const run = polymat(['plugins', '--plugin', './plugin.mjs'], { cwd });
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
