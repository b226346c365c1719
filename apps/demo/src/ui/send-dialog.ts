import type { CommandDescription, Offer } from '../protocol/protocol.js';
import { listCommands } from './command-list.js';
import { byId } from './dom.js';

/** Asks which part of a result goes to which command. */
export function askWhereToSend(
  offers: readonly Offer[],
  commands: readonly CommandDescription[],
  onSend: (part: string, command: string) => void,
): void {
  const dialog = byId('send', 'dialog');
  const parts = byId('send-part', 'select');
  const targets = byId('send-command', 'select');

  const describeTarget = (): void => {
    const target = commands.find(({ name }) => name === targets.value);
    byId('send-summary', 'p').textContent = target?.summary ?? '';
  };
  const listTargets = (): void => {
    const offer = offers[parts.selectedIndex];
    const takers = commands.filter(({ name }) => offer.commands.includes(name));
    listCommands(targets, takers);
    describeTarget();
  };

  parts.replaceChildren(...offers.map(({ part }) => new Option(part || 'the whole result', part)));
  parts.onchange = listTargets;
  targets.onchange = describeTarget;
  byId('close-send', 'button').onclick = () => dialog.close();
  byId('send-form', 'form').onsubmit = (event) => {
    event.preventDefault();
    dialog.close();
    onSend(parts.value, targets.value);
  };
  listTargets();
  dialog.showModal();
}
