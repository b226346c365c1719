import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PolymatError, Registry } from '@polymat/poly-core';
import { BUILT_IN_PLUGINS } from './built-in.js';

/** A plugin's name or path, and the folder from which it is looked for. */
export interface PluginReference {
  readonly name: string;
  readonly folder: string;
}

/** The built-in plugins, those that the user's `package.json` lists, and the named ones. */
export async function loadRegistry(names: readonly string[]): Promise<Registry> {
  const folder = process.cwd();
  const references = [...listedPlugins(folder), ...names.map((name) => ({ name, folder }))].filter(
    ({ name }) => !BUILT_IN_PLUGINS.some((plugin) => plugin.name === name),
  );
  if (references.length === 0) return new Registry(BUILT_IN_PLUGINS);
  const { importPlugins } = await import('./import.js');
  return new Registry([...new Set([...BUILT_IN_PLUGINS, ...(await importPlugins(references))])]);
}

/** The list under `polymat`, or `polymat.plugins`, in the nearest `package.json`. */
function listedPlugins(folder: string): PluginReference[] {
  const path = join(folder, 'package.json');
  if (!existsSync(path)) return dirname(folder) === folder ? [] : listedPlugins(dirname(folder));
  const section = readSection(path);
  const list = (section as { plugins?: unknown }).plugins ?? section;
  if (Array.isArray(list) && list.every((name) => typeof name === 'string')) {
    return list.map((name) => ({ name, folder }));
  }
  throw new PolymatError('bad-input', `"polymat" in ${path} must list names or paths of plugins.`);
}

function readSection(path: string): unknown {
  let text = '';
  try {
    text = readFileSync(path, 'utf8').trim();
    return (JSON.parse(text) as { polymat?: unknown }).polymat ?? [];
  } catch (error) {
    // A broken manifest that has nothing to say to polymat is not its concern.
    if (!text.includes('"polymat"')) return [];
    throw new PolymatError('parse', `${path} is not JSON: ${(error as Error).message}`);
  }
}
