import { folderImports, locationOf, packageOfSource } from './folder-imports.js';

/**
 * Its option lists the folders of `src` that are layers, the lowest first. All else, such as the
 * root entry, is above them.
 * @type {import('eslint').Rule.RuleModule}
 */
export const noUpwardImport = {
  meta: {
    type: 'problem',
    docs: { description: 'A layer imports only from itself and the layers below it' },
    schema: { type: 'array', items: [{ type: 'array', items: { type: 'string' } }], minItems: 1 },
    messages: {
      upward: 'The layer {{layer}} may not import from {{folder}}. The layers are {{order}}.',
    },
  },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const [layers] = context.options;
      const owner = packageOfSource(filename);
      if (!owner) return;
      const heightOf = (/** @type {string[]} */ [, name]) =>
        layers.includes(name) ? layers.indexOf(name) : layers.length;
      for (const folderImport of folderImports(owner, filename, sourceCode.text)) {
        const { from, to } = folderImport;
        if (heightOf(to) <= heightOf(from)) continue;
        const data = { layer: from[1], folder: to.join('/'), order: layers.join(' < ') };
        context.report({ loc: locationOf(sourceCode, folderImport), messageId: 'upward', data });
      }
    },
  }),
};
