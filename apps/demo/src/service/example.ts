import { mainInputOf } from '@polymat/formats';
import type { Command, InputKind } from '@polymat/poly-core';
import type { Job } from '../protocol/job.js';

/** A command's example as a person would enter it: matrices in the editor, the rest in fields. */
export function exampleJob(command: Command): Job {
  const statements: string[] = [];
  const values: Record<string, string> = {};
  for (const [name, value] of Object.entries(command.example)) {
    const kind = kindOf(command, name);
    const isMain = name === mainInputOf(command).name;
    if (kind === 'matrices') statements.push(listStatement(name, value as unknown[]));
    else if (kind === 'system' || kind === 'matrix' || name === 'K' || isMain) {
      statements.push(matrixStatement(name, value));
    } else values[name] = typeof value === 'string' ? value : JSON.stringify(value);
  }
  return { command: command.name, source: `${statements.join('\n\n')}\n`, values };
}

function kindOf({ inputs }: Command, name: string): InputKind | undefined {
  const reader = Object.entries(inputs).find(([own, { names = [own] }]) => names.includes(name));
  return reader?.[1].kind;
}

/** One row on each line. */
function matrixStatement(name: string, value: unknown): string {
  const start = `${name} = `;
  return start + matrixText(value).replace(/;\s*/g, `\n${' '.repeat(start.length + 1)}`);
}

function listStatement(name: string, matrices: readonly unknown[]): string {
  return `${name} = {\n  ${matrices.map(matrixText).join(',\n  ')}\n}`;
}

function matrixText(value: unknown): string {
  if (!Array.isArray(value)) return String(value);
  const rows: unknown[][] = value.every(Array.isArray) ? value : [value];
  return `[${rows.map((row) => row.join(', ')).join('; ')}]`;
}
