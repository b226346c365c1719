import type { CommandDescription } from '../protocol/protocol.js';
import { element } from './dom.js';

/** Fills a list with commands, under the names of their plugins. */
export function listCommands(
  list: HTMLSelectElement,
  commands: readonly CommandDescription[],
): void {
  const groups = [...new Set(commands.map(({ plugin }) => plugin))].map((label) => {
    const members = commands.filter(({ plugin }) => plugin === label);
    return element('optgroup', { label }, ...members.map(({ name }) => new Option(name)));
  });
  list.replaceChildren(...groups);
}
