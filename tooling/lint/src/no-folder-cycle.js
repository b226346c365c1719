import { cycleThrough, folderGraph } from './folder-graph.js';
import { folderImports, importsOfOthers, locationOf, packageOfSource } from './folder-imports.js';

/** @type {import('eslint').Rule.RuleModule} */
export const noFolderCycle = {
  meta: {
    type: 'problem',
    docs: { description: 'The folders of a package import each other without a cycle' },
    schema: [],
    messages: { cycle: 'This import is part of a cycle of folders: {{cycle}}.' },
  },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const owner = packageOfSource(filename);
      if (!owner) return;
      const imports = folderImports(owner, filename, sourceCode.text);
      const graph = folderGraph([...imports, ...importsOfOthers(owner, filename)]);
      for (const folderImport of imports) {
        const cycle = cycleThrough(graph, folderImport)?.join(' → ');
        if (!cycle) continue;
        const loc = locationOf(sourceCode, folderImport);
        context.report({ loc, messageId: 'cycle', data: { cycle } });
      }
    },
  }),
};
