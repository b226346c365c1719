import { PolymatError, type Warning } from '@polymat/poly-core';

/** Refuses an `order` that is no count of states, or is more than the subject has. */
export function requireOrder(order: number, states: number, subject: string): void {
  if (!Number.isInteger(order) || order < 0) {
    throw new PolymatError('bad-input', `order must be a number of states, not ${order}.`);
  }
  if (order > states) {
    throw new PolymatError(
      'bad-input',
      `order is ${order}, but ${subject} has only ${states} states.`,
    );
  }
}

export function lowerOrder(order: number, asked: number): Warning {
  const message = `The result has ${order} states, and not ${asked}: the others add only rounding noise to the response.`;
  return { code: 'lower-order', message };
}
