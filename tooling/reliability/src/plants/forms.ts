import { Q, type Fraction, type Polynomial, type Request } from '@polymat/poly-core';
import type { Plant } from './plant.js';

/** The five ways to give a system in a request: the transfer matrix first, the model second. */
export function formsOf({ G, model, right, left }: Omit<Plant, 'structure'>): Request[] {
  const lists = (part: 'numerator' | 'denominator'): string[][][] =>
    G.toArray().map((row) => row.map((entry) => coefficientList(entry[part])));
  const coefficients = { num: lists('numerator'), den: lists('denominator') };
  return [printed({ G }), printed(model), printed(right), printed(left), coefficients];
}

export function printed(matrices: Readonly<Record<string, { toStrings(): string[][] }>>): Request {
  return Object.fromEntries(Object.entries(matrices).map(([name, M]) => [name, M.toStrings()]));
}

function coefficientList(p: Polynomial<Fraction>): string[] {
  return p.isZero() ? ['0'] : p.coefficients.map(Q.format).reverse();
}
