import { BUILT_IN_PLUGINS } from '@polymat/cli';
import { Registry } from '@polymat/poly-core';
import { referencePage } from './reference.js';
import { requestSchema } from './schema.js';

/** The content of each file that comes from the definitions of the commands, by its path. */
export function generatedPages() {
  const registry = new Registry(BUILT_IN_PLUGINS);
  return {
    'docs/commands.md': referencePage(registry),
    'docs/request.schema.json': `${JSON.stringify(requestSchema(registry), null, 2)}\n`,
  };
}
