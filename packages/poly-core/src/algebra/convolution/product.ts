import type { Fraction } from 'fraction.js';
import type { Grid } from '../../base/arrays/grid.js';
import { integerLcm } from '../../base/integers/gcd.js';
import type { Context } from '../../base/runtime/context.js';
import type { GaussianRational } from '../fields/complex.js';
import { isComplexField, type Field } from '../fields/field.js';
import { fractionsOver } from '../fields/lowest-terms.js';
import { wordModulus } from '../fields/prime-field.js';
import { numeratorOf, Q, reducedFraction } from '../fields/rationals.js';
import { rationalParts } from '../modular/number-fields.js';
import { fromResidues, toResidues } from '../residues/modulo.js';
import { stackOfConstants, type Stack } from '../residues/stack.js';
import { multiplyIntegers, type IntegerStack } from './integer-product.js';
import { residuePolynomialProduct } from './residue-product.js';

/** The product of two constant or polynomial matrices over `Q`, `Q(i)` or `GF(p)`. */
export function multiplyStacks<T>(
  field: Field<T>,
  A: Stack<readonly T[]>,
  B: Stack<readonly T[]>,
  context: Context = {},
): Stack<T[]> {
  const shape = { rows: A.rows, columns: B.columns, length: A.length + B.length - 1 };
  const p = wordModulus(field);
  if (p) {
    const [left, right] = [A, B].map((M) => ({
      ...M,
      values: toResidues(M.values as readonly number[], p),
    }));
    const { values } = residuePolynomialProduct(left, right, p, context);
    return { ...shape, values: fromResidues(values, p) as T[] };
  }
  const [left, right] = [rationalParts(field, A.values), rationalParts(field, B.values)];
  const product = (i: number, j: number): Fraction[] | undefined =>
    i < left.length && j < right.length
      ? multiplyRationals({ ...A, values: left[i] }, { ...B, values: right[j] }, context)
      : undefined;
  const reals = product(0, 0) as Fraction[];
  if (!isComplexField(field)) return { ...shape, values: reals as T[] };
  const [both, first, second] = [product(1, 1), product(1, 0), product(0, 1)];
  const values = reals.map((real, k): GaussianRational => ({
    re: Q.sub(real, both?.[k] ?? Q.zero),
    im: Q.add(first?.[k] ?? Q.zero, second?.[k] ?? Q.zero),
  }));
  return { ...shape, values: values as T[] };
}

/** The coefficients of the product of two nonzero polynomials. */
export function convolveModular<T>(field: Field<T>, a: readonly T[], b: readonly T[]): T[] {
  const [left, right] = [a, b].map((values) => ({
    rows: 1,
    columns: 1,
    length: values.length,
    values,
  }));
  return multiplyStacks(field, left, right).values;
}

export function modularMatrixProduct<T>(
  field: Field<T>,
  A: Grid<T>,
  B: Grid<T>,
  context: Context,
): Grid<T> {
  const { values } = multiplyStacks(field, stackOfConstants(A), stackOfConstants(B), context);
  return { rows: A.rows, columns: B.columns, entries: values };
}

/** Clears the denominators of each row of A and of each column of B. */
function multiplyRationals(
  A: Stack<readonly Fraction[]>,
  B: Stack<readonly Fraction[]>,
  context: Context,
): Fraction[] {
  const { rows } = A;
  const { columns } = B;
  const left = clearLines(A, rows, A.columns);
  const right = clearLines(B, columns, 1);
  const integers = multiplyIntegers(left.integers, right.integers, context);
  if (left.integral && right.integral) return integers.map((n) => reducedFraction(n, 1n));

  // Entries with the same denominator are cancelled together.
  const size = rows * columns;
  const fractions = new Array<Fraction>(integers.length);
  const columnGroups = groupByScale(right.scales);
  for (const rowGroup of groupByScale(left.scales)) {
    for (const columnGroup of columnGroups) {
      const places: number[] = [];
      for (const i of rowGroup.lines) {
        for (const j of columnGroup.lines) {
          for (let place = i * columns + j; place < integers.length; place += size) {
            places.push(place);
          }
        }
      }
      const numerators = places.map((place) => integers[place]);
      const group = fractionsOver(numerators, rowGroup.scale * columnGroup.scale, context);
      places.forEach((place, k) => (fractions[place] = group[k]));
    }
  }
  return fractions;
}

/** Scales each of `count` lines to integers. A line takes `run` adjacent values at a time. */
function clearLines(
  M: Stack<readonly Fraction[]>,
  count: number,
  run: number,
): { integers: IntegerStack; scales: bigint[]; integral: boolean } {
  const lineOf = (k: number): number => Math.floor(k / run) % count;
  const scales = new Array<bigint>(count).fill(1n);
  M.values.forEach(({ d }, k) => {
    if (d !== 1n) scales[lineOf(k)] = integerLcm(scales[lineOf(k)], d);
  });
  shareScale(scales);
  const values = M.values.map((a, k) => {
    const scale = scales[lineOf(k)];
    return a.d === scale || a.n === 0n ? numeratorOf(a) : numeratorOf(a) * (scale / a.d);
  });
  return { integers: { ...M, values }, scales, integral: scales.every((scale) => scale === 1n) };
}

/** Gives the largest scale to every line whose own is that, less a small factor. */
function shareScale(scales: bigint[]): void {
  const largest = scales.reduce((most, scale) => (scale > most ? scale : most), 1n);
  const least = largest >> 32n;
  scales.forEach((scale, k) => {
    if (scale > least && largest % scale === 0n) scales[k] = largest;
  });
}

function groupByScale(scales: readonly bigint[]): { scale: bigint; lines: number[] }[] {
  const groups: { scale: bigint; lines: number[] }[] = [];
  scales.forEach((scale, line) => {
    const group = groups.find((other) => other.scale === scale);
    if (group) group.lines.push(line);
    else groups.push({ scale, lines: [line] });
  });
  return groups;
}
