import {
  C,
  check,
  checkProduct,
  checkResidual,
  defineCommand,
  input,
  PolymatError,
  singularValues,
  toFloats,
  towardsRight,
  type Check,
  type Complex,
  type Context,
  type InputValues,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { approximateGcd } from '../nearness/approximate-gcd.js';
import { normOfAll } from '../nearness/pair.js';
import {
  equationsOf,
  uncontrollabilityDistance,
  type SystemEquations,
} from '../nearness/uncontrollability-distance.js';
import { floatsOf } from '../precision/rounding.js';

export const approximateGcdCommand = defineCommand({
  name: 'approximate-gcd',
  summary: 'The nearest pair that has a common factor of a given degree',
  inputs: {
    A: input.polynomialMatrix('the first matrix'),
    B: input.polynomialMatrix('the second matrix'),
    degree: input.integer('the degree of the common factor'),
    side: input.optional(
      input.choice(['right', 'left'], 'the side of the factor; right by default'),
    ),
  },
  methods: {
    subspace: 'the near null space of the resultant; Fazzi, Guglielmi and Markovsky, section 3',
    ode: 'a gradient flow to a singular resultant; Fazzi, Guglielmi and Markovsky, section 4',
  },
  example: { A: 's^2 + 3.01*s + 1.99', B: 's^2 - 2*s - 3.02', degree: 1 },
  run: ({ A, B, degree, side }, { method, context }) =>
    approximateGcd(A, B, degree, { side, method }, context),
  resultField: ({ field }) => floatsOf(field),
  verify({ A, B, degree, side }, result, { context }) {
    const [R, A1, B1, Ahat, Bhat] = [result.R, result.A1, result.B1, result.Ahat, result.Bhat].map(
      towardsRight(side ?? 'right'),
    );
    return [
      checkProduct('R divides Ahat and Bhat', [A1.above(B1), R], Ahat.above(Bhat), context),
      check(
        'R is monic, of the given degree',
        R.degree === degree && R.coefficient(degree).isIdentity(),
      ),
      ...checkDistance([A, B], [result.Ahat, result.Bhat], result.distance, context),
    ];
  },
});

const EQUATIONS = {
  Dl: input.optional(input.polynomialMatrix('the square matrix of the equations Dl*y = Nl*u')),
  Nl: input.optional(input.polynomialMatrix('the matrix that multiplies the inputs')),
  A: input.optional(input.constantMatrix('a state matrix, which with B stands for Dl = s*I - A')),
  B: input.optional(input.constantMatrix('the input matrix')),
  E: input.optional(input.constantMatrix('stands for I in s*I - A, and does not change')),
  keepLeading: input.optional(input.flag('fixes the leading coefficient matrix of Dl')),
};

export const uncontrollabilityDistanceCommand = defineCommand({
  name: 'uncontrollability-distance',
  summary: 'How far the equations of a system are from uncontrollable ones',
  inputs: EQUATIONS,
  methods: {
    ode: 'a gradient flow to a singular resultant; Fazzi, Guglielmi and Markovsky, sections 4 and 6',
  },
  example: { Dl: 's^3 + 2*s^2 + s + 2', Nl: 's^2 + 0.05*s + 1.02' },
  run: (given, { method, context }) =>
    uncontrollabilityDistance(
      givenEquations(given),
      { keepLeading: given.keepLeading, method },
      context,
    ),
  resultField: ({ field }) => floatsOf(field),
  verify(given, { Dl, Nl, distance, point }, { context }) {
    const equations = givenEquations(given);
    const data = equationsOf(equations);
    const top = data.Dl.degree;
    const isKept = toFloats(data.Dl.coefficient(top), C).equals(toFloats(Dl.coefficient(top), C));
    return [
      checkRankDrop([data.Dl, data.Nl], [Dl, Nl], point, context),
      ...checkDistance([data.Dl, data.Nl], [Dl, Nl], distance, context),
      ...(given.keepLeading || 'A' in equations
        ? [check('the leading coefficient is kept', isKept)]
        : []),
    ];
  },
});

function givenEquations({
  A,
  B,
  E,
  Dl,
  Nl,
}: InputValues<typeof EQUATIONS>): SystemEquations<unknown> {
  if (A && B) return { A, B, E };
  if (Dl && Nl) return { Dl, Nl };
  throw new PolymatError('bad-input', 'The request needs Dl and Nl, or A and B.');
}

type Pair = readonly PolynomialMatrix<unknown>[];

function inC(pair: Pair): PolynomialMatrix<Complex>[] {
  return pair.map((M) => toFloats(M, C));
}

function checkDistance(given: Pair, nearby: Pair, distance: number, context: Context): Check[] {
  const [data, found] = [inC(given), inC(nearby)];
  const moved = normOfAll(
    C,
    data.map((M, k) => M.sub(found[k])),
  );
  return [
    checkResidual(
      'the data have moved by distance',
      Math.abs(moved - distance) / normOfAll(C, data),
      context,
    ),
    check(
      'no degree has grown',
      found.every((M, k) => M.degree <= Math.max(data[k].degree, 0)),
    ),
  ];
}

function checkRankDrop(given: Pair, nearby: Pair, point: Complex, context: Context): Check {
  // Outside the unit circle the reversed polynomials are evaluated, which cannot overflow.
  const [D, N] = inC(nearby).map((M, k) =>
    C.abs(point) <= 1
      ? M.evaluate(point)
      : M.map((p) => p.reverse(Math.max(given[k].degree, 0))).evaluate(C.inv(point)),
  );
  const least = singularValues(D.beside(N), context)[D.rows - 1];
  return checkResidual(
    '[Dl Nl] loses rank at the point',
    least / normOfAll(C, inC(given)),
    context,
  );
}
