import { range } from '@polymat/poly-core';
import { lastAtMost } from './trajectory.js';

/** On each step a signal is the quartic through its values at these equally spaced nodes. */
export const NODES = range(5);
export const DEGREE = NODES.length - 1;

/** `values[node][signal]` */
export type NodeValues = readonly (readonly number[])[];

/** Some signals from `start` to `end`. */
export interface Piece {
  readonly start: number;
  readonly end: number;
  readonly values: NodeValues;
}

/** The weights of the nodes for the value at a share of the step, by Lagrange's formula. */
export function weightsAt(share: number): number[] {
  const x = share * DEGREE;
  return NODES.map((node) =>
    NODES.reduce((weight, k) => (k === node ? weight : (weight * (x - k)) / (node - k)), 1),
  );
}

export function combine(values: NodeValues, weights: readonly number[], signal: number): number {
  return weights.reduce((total, weight, node) => total + weight * values[node][signal], 0);
}

/** The weights for the derivatives 0 to 4 at the first node, if the nodes are 1 apart. */
export const DERIVATIVES = [
  [1, 0, 0, 0, 0],
  [-25 / 12, 4, -3, 4 / 3, -1 / 4],
  [35 / 12, -26 / 3, 19 / 2, -14 / 3, 11 / 12],
  [-5 / 2, 9, -12, 7, -3 / 2],
  [1, -4, 6, -4, 1],
];

/** Signals that are 0 before time 0, and polynomials on adjoining pieces from then on. */
export class History {
  readonly pieces: Piece[] = [];

  get end(): number {
    return this.pieces.at(-1)?.end ?? 0;
  }

  /** The position of the piece that holds a time, or of the last one; −1 before time 0. */
  find(t: number): number {
    return lastAtMost(this.pieces.length, (k) => this.pieces[k].start, t);
  }

  /** The value at t of the polynomial that holds at t + `side`. So a small `side` picks a side of a jump. */
  valueAt(signal: number, t: number, side: number): number {
    const piece = this.pieces[this.find(t + side)];
    if (!piece) return 0;
    const share = (t - piece.start) / (piece.end - piece.start);
    return combine(piece.values, weightsAt(Math.min(Math.max(share, 0), 1)), signal);
  }
}
