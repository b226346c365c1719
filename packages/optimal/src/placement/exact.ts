import { leastStableModes } from '@polymat/loops';
import {
  characteristicPolynomial,
  evaluateAtMatrix,
  factor,
  hasCapability,
  nullSpace,
  PolymatError,
  type Polynomial,
  polynomialWithRoots,
  productOf,
  polynomialRing,
  roots,
  solveLinear,
  valuesOfRoots,
  type Complex,
  type Context,
  type Matrix,
  type Point,
} from '@polymat/poly-core';
import { describeModes, timeOf, type Pair } from '../problem/hidden-modes.js';
import { assignToChains } from './chains.js';
import { tooManyPoles, type Placed, type PlacementProblem } from './request.js';

/** In an exact field. Refuses with `assumption` if the modes to be moved are not those of a factor. */
export function placeExactly<T>(problem: PlacementProblem<T>, context: Context): Placed<T> {
  const { reached, hidden, poles } = problem;
  const { field } = hidden;
  const { movable, fixed } = withoutFixedModes(problem, context);
  const { F, moved } =
    degreeOf(movable) < reached.A.rows
      ? placeSome(reached, movable, context)
      : { F: assignToChains(reached, movable, context), moved: undefined };
  if (poles.length === reached.A.rows + hidden.rows || !hasCapability(field, 'embedding'))
    return { F };
  const replaced = moved ?? rootsOf(characteristicPolynomial(reached.A, context), context);
  return { F, moved: [...replaced, ...fixed.flatMap((p) => rootsOf(p, context))] };
}

/** The real factors of the poles. Those that are too many must be modes that stay where they are. */
function withoutFixedModes<T>(
  problem: PlacementProblem<T>,
  context: Context,
): Record<'movable' | 'fixed', Polynomial<T>[]> {
  const { reached, hidden, poles } = problem;
  const parts = { movable: [] as Polynomial<T>[], fixed: [] as Polynomial<T>[] };
  let surplus = poles.length - reached.A.rows;
  let modes = surplus > 0 ? characteristicPolynomial(hidden, context) : undefined;
  for (const p of realFactors(problem)) {
    const isFixed = modes !== undefined && surplus > 0 && p.divides(modes);
    parts[isFixed ? 'fixed' : 'movable'].push(p);
    if (isFixed) [surplus, modes] = [surplus - p.degree, modes?.quotient(p)];
  }
  if (!modes || surplus <= 0) return parts;
  const isNumeric = hasCapability(hidden.field, 'embedding');
  const named = isNumeric
    ? describeModes(rootsOf(modes, context))
    : `the roots of ${modes.toString(context.variable)}`;
  throw tooManyPoles(problem, named);
}

function realFactors<T>({ hidden: { field }, poles }: PlacementProblem<T>): Polynomial<T>[] {
  const left = [...poles];
  const factors: Polynomial<T>[] = [];
  for (let pole = left.shift(); pole; pole = left.shift()) {
    const { re, im } = pole;
    const isPartner = (other: Point<T>): boolean =>
      field.equals(other.re, re) && field.equals(other.im, field.neg(im));
    const partner = field.isZero(im) ? -1 : left.findIndex(isPartner);
    factors.push(
      polynomialWithRoots(field, [pole, ...(partner < 0 ? [] : left.splice(partner, 1))]),
    );
  }
  return factors;
}

/**
 * The rows W with W·m(A) = 0 see only the modes of the factor m, so a gain F·W moves no others. All
 * copies of a moved factor are in m, and those that stay are placed anew.
 */
function placeSome<T>(
  { A, B }: Pair<T>,
  wanted: readonly Polynomial<T>[],
  context: Context,
): Placed<T> {
  if (!hasCapability(A.field, 'embedding')) {
    const message = `With parameters no mode is the least stable one. Give ${A.rows} poles.`;
    throw new PolymatError('bad-input', message);
  }
  const { factors } = factor(characteristicPolynomial(A, context), context);
  const modes = factors.flatMap(({ factor: p, multiplicity }) =>
    new Array<Complex[]>(multiplicity)
      .fill(rootsOf(p, context))
      .flatMap((values) => values.map((value) => ({ ...value, p }))),
  );
  const moved = leastStableModes(modes, degreeOf(wanted), timeOf({ A }));
  const touched = factors.filter(({ factor: p }) => moved.some((mode) => mode.p === p));
  const staying = touched.flatMap(({ factor: p, multiplicity }) => {
    const own = moved.filter((mode) => mode.p === p);
    const copies = own.filter(({ re, im }) => re === own[0].re && im === own[0].im).length;
    if (own.length !== copies * p.degree) throw irrationalModes(moved);
    return new Array<Polynomial<T>>(multiplicity - copies).fill(p);
  });

  const powers = touched.map(({ factor: p, multiplicity }) => p.pow(multiplicity));
  const m = productOf(polynomialRing(A.field), powers);
  const columns = nullSpace(evaluateAtMatrix(m, A.transpose(), context), context);
  const rates = solveLinear(columns, A.transpose().mul(columns, context), context) as Matrix<T>;
  const W = columns.transpose();
  const part = { A: rates.transpose(), B: W.mul(B, context) };
  return {
    F: assignToChains(part, [...wanted, ...staying], context).mul(W, context),
    moved: moved.map(({ re, im }) => ({ re, im })),
  };
}

function irrationalModes(moved: readonly Complex[]): PolymatError {
  return new PolymatError(
    'assumption',
    `No rational gain moves only ${describeModes(moved)}. Use the method robust, or give all poles.`,
  );
}

function degreeOf<T>(factors: readonly Polynomial<T>[]): number {
  return factors.reduce((total, p) => total + p.degree, 0);
}

function rootsOf<T>(p: Polynomial<T>, context: Context): Complex[] {
  return valuesOfRoots(roots(p, {}, context).roots);
}
