import type { Plugin, Registry } from '@polymat/poly-core';

/** Each plugin with its commands, their named methods, and what it adds to others. */
export function describePlugins({ plugins }: Registry): string {
  return plugins.map((plugin) => [plugin.name, ...linesOf(plugin), ''].join('\n')).join('\n');
}

function linesOf({ commands = [], methods = [], fields = [] }: Plugin): string[] {
  return [
    ...commands.map(({ name, methods: own = {} }) =>
      `  ${name.padEnd(28)}${Object.keys(own).join(', ')}`.trimEnd(),
    ),
    ...methods.map(({ name, command }) => `  adds the method ${name} to ${command}`),
    ...fields.map(({ name }) => `  adds the field ${name}`),
  ];
}
