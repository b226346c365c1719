import { existsSync, readFileSync, statSync } from 'node:fs';
import nodeModule from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PolymatError, type Plugin } from '@polymat/poly-core';
import { resolve as resolveImport } from 'import-meta-resolve';
import * as hooks from './hook.js';
import type { PluginReference } from './registry.js';

/** `import()` as `bin/load.js` hands it in, since a script cannot import modules by itself. */
declare function importModule(url: string): Promise<object>;

/** Imports outside plugins. Each module exports its own as `plugin`, or as its default. */
export async function importPlugins(references: readonly PluginReference[]): Promise<Plugin[]> {
  installHook();
  return Promise.all(references.map(importPlugin));
}

/** `registerHooks` came with Node 22.15, and Node 26 deprecates `register`. */
function installHook(): void {
  const { registerHooks } = nodeModule as { registerHooks?: (added: typeof hooks) => unknown };
  if (registerHooks) registerHooks(hooks);
  else nodeModule.register('./hook.js', import.meta.url);
}

async function importPlugin(reference: PluginReference): Promise<Plugin> {
  let exported: { plugin?: Partial<Plugin>; default?: Partial<Plugin> };
  try {
    exported = await importModule(locate(reference));
  } catch (error) {
    const cause = error instanceof Error ? error.message.split('\n')[0] : String(error);
    throw new PolymatError('bad-input', `Cannot load the plugin ${reference.name}: ${cause}`);
  }
  const plugin = exported.plugin ?? exported.default;
  if (typeof plugin?.name === 'string' && plugin.contract !== undefined) return plugin as Plugin;
  const message = `${reference.name} is no plugin: it must export "plugin", with a name and a contract.`;
  throw new PolymatError('bad-input', message);
}

/** The URL of an installed package, of a file, or of the entry of a package's folder. */
function locate({ name, folder }: PluginReference): string {
  const manifestIn = (place: string): URL => pathToFileURL(join(place, 'package.json'));
  const path = resolve(folder, name);
  const isPath = /^[./\\]|^\w:/.test(name);
  if (!isPath) {
    try {
      return resolveImport(name, manifestIn(folder).href);
    } catch (error) {
      if (!existsSync(path)) throw error;
    }
  }
  if (!existsSync(path)) throw new Error('there is no such file or folder.');
  if (!statSync(path).isDirectory()) return pathToFileURL(path).href;

  const manifest = JSON.parse(readFileSync(manifestIn(path), 'utf8')) as Record<string, string>;
  if (manifest.exports) return resolveImport(manifest.name, manifestIn(path).href);
  return pathToFileURL(join(path, manifest.main ?? 'index.js')).href;
}
