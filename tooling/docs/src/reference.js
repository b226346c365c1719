import { describeExample } from '@polymat/cli';
import { SHARED_NAMES } from '@polymat/poly-core';

const INTRODUCTION = `# Commands

<!-- Generated from the definitions of the commands by \`npm run docs\`. -->

Each command is also a library function of its package, with the same name in camelCase.
[Requests and answers](requests.md) describes what they all share. Any request may hold these names:`;

/** The reference page of all the commands in a registry. */
export function referencePage(registry) {
  const shared = Object.entries(SHARED_NAMES).map(([name, summary]) => [code(name), summary]);
  const sections = registry.plugins.flatMap((plugin) => [
    `## ${plugin.name}`,
    ...plugin.commands.flatMap(commandSection),
  ]);
  return [INTRODUCTION, table(['name', 'meaning'], shared), ...sections].join('\n\n') + '\n';
}

function commandSection(command) {
  const inputs = Object.entries(command.inputs).map(([name, type]) => [
    type.kind === 'system' ? '[a system](requests.md#systems)' : code(name),
    (type.choices?.map(code).join(', ') ?? type.kind) + (type.required ? '' : '; optional'),
    type.summary,
  ]);
  const methods = Object.entries(command.methods ?? {}).map(([name, text]) => [code(name), text]);
  return [
    `### ${command.name}`,
    `${command.summary}.`,
    table(['input', 'type', 'meaning'], inputs),
    ...(methods.length > 0 ? [table(['method', 'what it does'], methods)] : []),
    ['```console', `$ ${describeExample(command)}`, '```'].join('\n'),
  ];
}

function table(header, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replace(/[|*]/g, '\\$&')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

function code(text) {
  return `\`${text}\``;
}
