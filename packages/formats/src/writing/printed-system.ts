import {
  SystemValue,
  transferOf,
  type Field,
  type SystemLike,
  type Time,
} from '@polymat/poly-core';
import { TOKEN, type MatrixItem } from './items.js';

/** The entries of a transfer matrix as they are printed, with the field of their numbers. */
export interface PrintedSystem extends MatrixItem {
  readonly field: Field<unknown>;
}

export function variableOf(time: Time | undefined): string {
  return time === 'discrete' ? 'z' : 's';
}

function isDelayed<T>(given: SystemLike<T>): given is SystemLike<T> & SystemValue<T> {
  return given instanceof SystemValue && given.innerDelays.length > 0;
}

/** The transfer matrix of any system, by default in the letter of its time. A delay is `exp(-2*s)`. */
export function printSystem<T>(given: SystemLike<T>, variable?: string): PrintedSystem {
  if (!isDelayed(given)) {
    const G = transferOf(given);
    const rows = G.toStrings(variable ?? variableOf(G.timebase?.time));
    return { kind: 'matrix', field: G.field, rows, columns: G.columns };
  }
  const text = given
    .toString()
    .replace(TOKEN, (token) => (token === 's' ? (variable ?? token) : token));
  const rows = text
    .slice(1, -1)
    .split('; ')
    .map((row) => row.split(', '));
  return { kind: 'matrix', field: given.field, rows, columns: given.inputs };
}
