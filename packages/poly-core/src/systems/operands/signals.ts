import { range, tabulate } from '../../base/arrays/sequences.js';
import { PolymatError } from '../../base/runtime/error.js';
import { selectOfBlock } from '../blocks/block.js';
import type { Operand } from './operand.js';

/** Some inputs or outputs: by their positions, which count from 1, or by their names. */
export type Signals = number | string | readonly (number | string)[];

/** A name for each of so many signals. One name for several, such as `u`, stands for u(1), u(2), …. */
export function signalNames(
  option: string,
  names: string | readonly string[],
  count: number,
): string[] {
  if (typeof names === 'string')
    return count === 1 ? [names] : tabulate(count, (k) => `${names}(${k + 1})`);
  if (
    Array.isArray(names) &&
    names.length === count &&
    names.every((name) => typeof name === 'string')
  )
    return [...names];
  throw new PolymatError(
    'bad-input',
    `${option} must be a name, or a list of ${count}, not ${JSON.stringify(names)}.`,
  );
}

/** The indices of the signals that have this name, or that are the entries of a vector of that name. */
export function indicesNamed(name: string, names: readonly string[]): number[] {
  const isMeant = (own: string): boolean =>
    own !== '' && (own === name || own.replace(/\(\d+\)$/, '') === name);
  return range(names.length).filter((k) => isMeant(names[k]));
}

/**
 * The indices, from 0, of the chosen signals; all of them by default. `what` is as in "input of the
 * plant". Refuses one that does not exist with `bad-input`.
 */
export function chooseSignals(
  what: string,
  chosen: Signals | undefined,
  names: readonly string[],
): number[] {
  if (chosen === undefined) return range(names.length);
  return [chosen].flat().flatMap((signal) => {
    const isPosition =
      typeof signal === 'number' &&
      Number.isInteger(signal) &&
      signal >= 1 &&
      signal <= names.length;
    const indices = isPosition
      ? [signal - 1]
      : typeof signal === 'string'
        ? indicesNamed(signal, names)
        : [];
    if (indices.length > 0) return indices;
    const known = names.filter(Boolean);
    const choices = known.length > 0 ? `, and the names are ${known.join(', ')}` : '';
    const message = `${JSON.stringify(signal)} is no ${what}. The positions run from 1 to ${names.length}${choices}.`;
    throw new PolymatError('bad-input', message);
  });
}

/** The names of signals that two systems share: each one's, unless they disagree. */
export function sharedNames(first: readonly string[], second: readonly string[]): string[] {
  return first.map((name, k) =>
    name === '' || second[k] === '' || name === second[k] ? name || second[k] : '',
  );
}

/** The chosen outputs and inputs of an operand, by their indices. */
export function selectOfOperand(
  G: Operand,
  outputs: readonly number[],
  inputs: readonly number[],
): Operand {
  return {
    ...G,
    block: selectOfBlock(G.block, outputs, inputs),
    outputNames: outputs.map((i) => G.outputNames[i]),
    inputNames: inputs.map((j) => G.inputNames[j]),
  };
}
