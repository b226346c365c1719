import {
  C,
  completeModel,
  eigenvalues,
  balanceMatrix,
  characteristicPolynomial,
  seededRandom,
  solveLinear,
  generalizedSchur,
  PolynomialMatrix,
  primeImages,
  type Matrix,
  isStateSpace,
  maximum,
  R,
  range,
  roots,
  roundingLevel,
  systemZeros,
  toFloats,
  transferOf,
  valuesOfRoots,
  type Complex,
  type Context,
  type Model,
  type System,
} from '@polymat/poly-core';
import { continuousPole } from '../models/probes.js';
import { withoutTolerance } from '../models/scaling.js';

/** The zeros of an entry cost about 100·n³ operations. Past this sum of the n³ they are left out. */
const MOST_WORK_ON_ZEROS = 100 ** 3 * 4;

/** Rounding moves the eigenvalues of a longer chain of integrators too far to tell them from others. */
const LONGEST_CHAIN = 4;

/** The poles and zeros of the entries of a system, where its response changes. */
export interface Landmarks {
  /** As s, or in discrete time as ln z. Those at rest and at infinity are left out. */
  readonly roots: Complex[];
  /** No entry has more poles than this, nor more zeros. */
  readonly degree: number;
}

export function landmarksOf<T>(system: System<T>, discrete: boolean, context: Context): Landmarks {
  const exacting = withoutTolerance(context);
  const lists = isStateSpace(system)
    ? rootsOfModel(completeModel(system), discrete, exacting)
    : rootsOfEntries(system, exacting);
  const moving = lists
    .flat()
    .map((root) => continuousPole(root, discrete))
    .filter((root) => C.abs(root) > 0 && C.abs(root) < Infinity);
  const degree = isStateSpace(system)
    ? system.A.rows
    : maximum(
        lists.map(({ length }) => length),
        0,
      );
  return { roots: moving, degree };
}

function rootsOfEntries<T>(system: System<T>, context: Context): Complex[][] {
  const polynomials = transferOf(system, context)
    .entries.flatMap(({ numerator, denominator }) => [numerator, denominator])
    .filter(({ degree }) => degree > 0);
  const distinct = new Map(polynomials.map((p) => [p.toString(), p]));
  return [...distinct.values()].map((p) => valuesOfRoots(roots(p, {}, context).roots));
}

function rootsOfModel<T>(given: Model<T>, discrete: boolean, context: Context): Complex[][] {
  const [A, B, outputs, D] = [given.A, given.B, given.C, given.D].map((M) => toFloats(M, R));
  const E = given.E && toFloats(given.E, R);
  const poles = E ? finiteModes(A, E, context) : eigenvalues(A, context);
  const isSmall = D.entries.length * A.rows ** 3 <= MOST_WORK_ON_ZEROS;
  const zerosAt = (i: number, j: number): Complex[] => {
    const entry = { B: B.selectColumns([j]), C: outputs.selectRows([i]), D: D.select([i], [j]) };
    return systemZeros({ A, E, ...entry }, context).zeros;
  };
  const zeros = range(isSmall ? D.rows : 0).flatMap((i) =>
    range(D.columns).map((j) => zerosAt(i, j)),
  );
  const size = maximum(
    poles.map((pole) => C.abs(pole)),
    0,
  );
  return [poles, ...zeros].map((list) => withoutRootsAtRest(list, discrete ? 1 : 0, size, A.rows));
}

/**
 * The fast modes of a circuit can be too fast for a decision on ranks. So the QZ iteration finds all
 * eigenvalues, and the degree of det(sE − A) modulo a prime says how many of the least are finite.
 */
function finiteModes(A: Matrix<number>, E: Matrix<number>, context: Context): Complex[] {
  const { matrix, time } = balanceMatrix(PolynomialMatrix.fromCoefficients([A.neg(), E]), context);
  return generalizedSchur(matrix.coefficient(0).neg(), matrix.coefficient(1), {}, context)
    .eigenvalues.filter(({ re }) => Number.isFinite(re))
    .map(({ re, im }) => ({ re: re * time, im: im * time }))
    .sort((a, b) => C.abs(a) - C.abs(b))
    .slice(0, finiteCount(A, E, context));
}

/** The finite modes λ are the eigenvalues 1/(λ − a) of (A − a·E)⁻¹·E that are not 0. */
function finiteCount(A: Matrix<number>, E: Matrix<number>, context: Context): number {
  const image = primeImages({ A, E }).next().value;
  const { field } = image.A;
  const shift = field.fromInteger(seededRandom(context).integer(1, 2 ** 20));
  const M = solveLinear(image.A.sub(image.E.scale(shift)), image.E, context);
  const { coefficients = [field.one] } = M ? characteristicPolynomial(M, context) : {};
  return A.rows - coefficients.findIndex((a) => !field.isZero(a));
}

/**
 * An error δ splits a k-fold root into a ring of the radius δ^(1/k), whose centre moves only by δ.
 * Such a ring around the point of rest is dropped.
 */
function withoutRootsAtRest(
  list: readonly Complex[],
  rest: number,
  size: number,
  order: number,
): Complex[] {
  const offset = ({ re, im }: Complex): Complex => ({ re: re - rest, im });
  const sorted = list.toSorted((a, b) => C.abs(offset(a)) - C.abs(offset(b)));
  const level = roundingLevel(order);
  const isRing = (count: number): boolean => {
    const ring = sorted.slice(0, count).map(offset);
    const isCentred = C.abs(ring.reduce(C.add)) <= count * level * size;
    return isCentred && C.abs(ring[count - 1]) <= level ** (1 / count) * size;
  };
  return sorted.slice(range(1, Math.min(LONGEST_CHAIN, list.length) + 1).findLast(isRing) ?? 0);
}
