import {
  combinations,
  det,
  GF,
  Matrix,
  Polynomial,
  polynomialGcd,
  polynomialLcm,
  Q,
  Qi,
  RationalFunction,
  RationalMatrix,
  Registry,
  transferMatrix,
  constantInverse,
  type AnyMatrix,
  type Field,
  type Model,
} from '@polymat/poly-core';
import {
  models,
  monicPolynomials,
  rationalMatrices,
  lowRankMatrices,
  unimodularMatrices,
} from '@polymat/test-kit';
import fc from 'fast-check';
import { plugin } from './plugin.js';

export const EXACT_FIELDS = [Q, Qi, GF(2), GF(3), GF(65521)] as Field<unknown>[];
export const registry = new Registry([plugin]);

export const texts = (values: readonly unknown[]) => values.map(String);
export const failures = (checks: { name: string; holds: boolean }[]) =>
  checks.filter(({ holds }) => !holds).map(({ name }) => name);

/** The εₖ/ψₖ by their definition: the quotients of the gcds of all the k × k minors. */
export function diagonalByMinors<T>(M: AnyMatrix<T>): RationalFunction<T>[] {
  const G = RationalMatrix.of(M);
  const diagonal: RationalFunction<T>[] = [];
  let previous = RationalFunction.of(Polynomial.one(G.field));
  for (let size = 1; size <= Math.min(G.rows, G.columns); size++) {
    const minors = [...combinations(G.rows, size)].flatMap((rows) =>
      [...combinations(G.columns, size)].map((columns) => det(G.select(rows, columns)).det),
    );
    if (minors.every((minor) => minor.isZero())) break;
    const gcd = RationalFunction.of(
      minors.reduce((p, { numerator }) => polynomialGcd(p, numerator), Polynomial.zero(G.field)),
      polynomialLcm(
        G.field,
        minors.map(({ denominator }) => denominator),
      ),
    );
    diagonal.push(gcd.div(previous));
    previous = gcd;
  }
  return diagonal;
}

/** A diagonal of powers of two polynomials, in no order, between unimodular matrices. */
export function plantedMatrices<T>(field: Field<T>, size = 4, lowest = 0) {
  const side = fc.integer({ min: 1, max: size });
  const powers = fc.array(fc.integer({ min: lowest, max: 2 }), { minLength: 2, maxLength: 2 });
  return fc.tuple(side, side).chain(([rows, columns]) =>
    fc
      .tuple(
        unimodularMatrices(field, rows),
        unimodularMatrices(field, columns),
        fc.tuple(monicPolynomials(field, 1), monicPolynomials(field, 2)),
        fc.array(powers, { minLength: Math.min(rows, columns) - 1, maxLength: size }),
      )
      .map(([U, V, bases, exponents]) => {
        const [f, g] = bases.map((p) => RationalFunction.of(p));
        const diagonal = exponents.map(([a, b]) => f.pow(a).mul(g.pow(b)));
        return U.mul(RationalMatrix.diagonal(field, diagonal, { rows, columns })).mul(V);
      }),
  );
}

/** Proper and improper, of any shape and rank, often with repeated poles and zeros. */
export function transferMatrices<T>(field: Field<T>) {
  const deficient = fc
    .tuple(lowRankMatrices(field), monicPolynomials(field))
    .map(([N, q]) => RationalMatrix.over(N, q));
  return fc.oneof(rationalMatrices(field, { degree: 1 }), deficient, plantedMatrices(field, 3, -2));
}

/** Models with modes of all four Kalman kinds, in coordinates that show none of them. */
export function hidingModels<T>(field: Field<T>): fc.Arbitrary<Model<T>> {
  return models(field, { states: 5 }).chain((model) => {
    const n = model.A.rows;
    const flags = fc.array(fc.boolean(), { minLength: n, maxLength: n });
    return fc.tuple(flags, flags, unimodularMatrices(field, n, 0)).map(([reached, seen, mixer]) => {
      const keep = (M: Matrix<T>, isKept: (i: number, j: number) => boolean) =>
        M.map((entry, i, j) => (isKept(i, j) ? entry : field.zero));
      const A = keep(model.A, (i, j) => (reached[i] || !reached[j]) && (seen[j] || !seen[i]));
      const T = mixer.coefficient(0);
      const inverse = constantInverse(T);
      return {
        A: T.mul(A).mul(inverse),
        B: T.mul(keep(model.B, (i) => reached[i])),
        C: keep(model.C, (_, j) => seen[j]).mul(inverse),
        D: model.D,
      };
    });
  });
}

function over(numerator: string, denominator: string) {
  return transferMatrix(Q, numerator).scale(transferMatrix(Q, `[1/(${denominator})]`).get(0, 0));
}

const CUBIC = '(s+1)*(s+2)*(s+3)';
const TWICE = '[1, 0, 0; 0, (s+1)*(s+2), 0; 0, 0, (s+1)*(s+2)]';
const TEN_BY_TEN = `[1, s-1, s, -1, 2, 0, 1, s+2, -1, s; -1, 1, 0, s, 1, s, s+3, s-2, 1, s-2;
  1, 1, 0, -1, s, s+2, s-1, 0, -1, s; s, 1, 2, 0, -1, s, 1, 0, s+1, s-2;
  1, s, 1, s-1, s, 2, 1, 0, s-2, s; s, s-2, s+1, s+3, 1, 2, -1, 0, 1, s-1;
  s, 1, s-1, s-2, s+1, 1, 3, s-1, 1, s-1; 1, s-1, s-2, s+1, 2, -1, s, 1, s-2, s;
  s, 1, s+3, s-2, 1, s, s, 2, 0, -1; s+1, s-2, 1, s, 1, -1, s+2, 1, s+1, s]`;
export const EQUATION_66 = `[
  3*(s+3)^2*(s+5)^2, 6*(s+1)^2*(s+3)*(s+5), (2*s+7)*(s+1)*(s+2)*(s+5), (2*s+5)*(s+1)*(s+4)*(s+5);
  2*(s+1)*(s+2)*(s+4), (s+1)*(s+2)*(s+4)*(s+5), 2*(s+4)*(s+5)^2, 8*(s+2)^2*(s+4);
  2*(s^2+7*s+18)*(s+2)*(s+4), -2*s*(s+2)*(s+4)*(s+5), (s+1)*(s+2)*(s+4)*(s+5), 2*(5*s+17)*(s+2)^2*(s+4)]`;

/** The systems of Aljanaideh, Furdui and Bernstein (2020), by the numbers of their equations. */
export const ALJANAIDEH = {
  '1': over(TEN_BY_TEN, CUBIC),
  '4': over('[s+1]', CUBIC).directSum(over(TEN_BY_TEN, CUBIC)),
  '28': over(TWICE, '(s+2)*(s+3)'),
  '37': over('[1, s+3, s+1; s+2, s+1, 1; s+5, s+1, s+3]', CUBIC),
  '42': over(TWICE, '(s+1)^2*(s+2)^2*(s+3)'),
  '47': over(TWICE, CUBIC),
  '60': over('[1, s+3, s+1; s+2, s+1, 1]', CUBIC),
  '65': over(EQUATION_66, `${CUBIC}*(s+4)^2*(s+5)^2`),
  '65 with simple poles': over(EQUATION_66, `${CUBIC}*(s+4)*(s+5)`),
};
