import type { Command, Timebase } from '@polymat/poly-core';
import { algebraic, readableValue, type Workspace } from './workspace.js';

/**
 * The shared names of a request. Scripts use `time` and `method` for other things too, so a word
 * counts only if it is one of the choices.
 */
export function readSettings(
  { bindings, expander }: Workspace,
  command: Command,
): Record<string, unknown> {
  const words: Record<string, (word: string) => boolean> = {
    field: (word) => /^(?:[QRC]|Q\(i\)|GF\(.*\))$/.test(word),
    variable: (word) => /^\p{L}[\p{L}\d_]*$/u.test(word),
    time: (word) => word === 'continuous' || word === 'discrete',
    method: (word) => Object.hasOwn(command.methods ?? {}, word),
  };
  const settings: Record<string, unknown> = {};
  for (const [name, isChoice] of Object.entries(words)) {
    const value = readableValue(bindings.get(name));
    const word = value?.kind === 'text' ? value.text : bindings.get(name)?.word;
    if (word !== undefined && isChoice(word)) settings[name] = word;
  }
  for (const name of ['sampleTime', 'tolerance', 'seed']) {
    const binding = bindings.get(name);
    if (binding) settings[name] = expander.number(algebraic(binding.value(), expander), name);
  }
  return settings;
}

/** A declared symbol such as `Ts` is no product, and naming the variable says so. */
export function declaredVariable({ symbols }: Workspace): string | undefined {
  const couldBeProduct = [...symbols].some((name) => name.length > 1 && name.endsWith('s'));
  return couldBeProduct && symbols.has('s') ? 's' : undefined;
}

/** The settings of a period, which is 0 in continuous time, and −1 if it is unknown. */
export function timeOf(period: number): Timebase {
  if (period === 0) return { time: 'continuous' };
  return period === -1 ? { time: 'discrete' } : { time: 'discrete', sampleTime: period };
}
