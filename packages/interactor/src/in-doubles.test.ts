import {
  Matrix,
  minimalModel,
  Polynomial,
  polynomial,
  Q,
  qr,
  R,
  range,
  RationalFunction,
  seededRandom,
  tabulate,
  toFloats,
  transferMatrix,
} from '@polymat/poly-core';
import { checksOfRequest, ORDINARY_MODELS } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { answer, KASE, MONESS_5, registry, WANG } from './plants.fixtures.js';

const DECISIONS = [
  'degree',
  'essentialOrders',
  'infiniteZeroOrders',
  'indices',
  'verdict',
  'relativeDegrees',
  'precompensatorOrder',
  'order',
  'integrators',
  'exists',
  'internallyStable',
];
const AT_INFINITY = ['interactor', 'interactor-family', 'decouplability', 'precompensator'];

/** The decisions and the warnings, or the code of the refusal. */
function outcome(command, request) {
  try {
    const result = answer(command, request);
    const decided = DECISIONS.filter((name) => name in result).map((name) => [name, result[name]]);
    return { ...Object.fromEntries(decided), warnings: result.warnings };
  } catch (error) {
    return error.code;
  }
}

/** A model of G in random orthogonal coordinates, and with inputs and outputs in uneven units. */
function rotated(G) {
  const exact = minimalModel(transferMatrix(Q, G));
  const [A, B, C, D] = [exact.A, exact.B, exact.C, exact.D].map((M) => toFloats(M, R));
  const random = seededRandom({ seed: 3 });
  const T = qr(Matrix.build(R, A.rows, A.rows, () => random.normal())).Q;
  const [U, Y] = [B.columns, C.rows].map((size) =>
    Matrix.diagonal(
      R,
      tabulate(size, () => Math.exp(random.normal())),
    ),
  );
  return {
    A: T.mul(A).mul(T.transpose()).toArray(),
    B: T.mul(B).mul(U).toArray(),
    C: Y.mul(C).mul(T.transpose()).toArray(),
    D: Y.mul(D).mul(U).toArray(),
    field: 'R',
  };
}

describe('the commands in R', () => {
  it.each(Object.entries(ORDINARY_MODELS))('decide as in Q for the family %s', (_, draw) => {
    for (const seed of range(1, 3)) {
      const request = draw(seededRandom({ seed }));
      for (const command of [...AT_INFINITY, 'diagonal-precompensator']) {
        const [exact, rounded] = ['Q', 'R'].map((field) => outcome(command, { ...request, field }));
        expect(rounded).toEqual(exact);
      }
    }
  });

  it.each([KASE, WANG, MONESS_5])('see through a rotation of %s, and say so', (G) => {
    const commands = [...AT_INFINITY, 'diagonal-precompensator', 'interactor-feedback', 'decouple'];
    for (const command of commands) {
      const { warnings, ...decided } = outcome(command, { G });
      expect(outcome(command, rotated(G))).toEqual({
        ...decided,
        warnings: [...warnings, 'near-cancellation'],
      });
    }
  });

  it('keep an essential order low where rounded weights must cancel', () => {
    const second = '1/(s+3), 1/(s+4), 1/(s+5)';
    const G = `[1/(s+1), 1/(s+2), 1/(s+7); ${second}; 1/(s+3) + 1/s^4, 1/(s+4), 1/(s+5)]`;
    const { essentialOrders } = answer('interactor', { G });
    expect(essentialOrders[0]).toBeLessThan(essentialOrders[1]);
    expect(answer('interactor', rotated(G))).toMatchObject({ essentialOrders });
  });

  it('name the doubt when rounding has hidden a loss of rank', () => {
    const plant = rotated('[1/(s+1), 1/(s+2); 1/(s^2+s), 1/(s^2+2*s)]');
    expect(outcome('decouplability', plant)).toMatchObject({
      verdict: 'impossible',
      warnings: ['near-cancellation'],
    });
    expect(() => answer('interactor', plant)).toThrow(/dependent.*Within the rounding/);
  });

  it('keep the unstable zero of a row that a rotation has blurred', () => {
    const plant = rotated('[(s-1)/(s+1)^2, (s-1)/(s+2)^2; 1/(s+3), 2/(s+4)]');
    const { keptPolynomials, internallyStable, warnings } = answer('decouple', plant);
    expect(polynomial(R, keptPolynomials[0]).coefficients).toEqual([expect.closeTo(-1, 9), 1]);
    expect([internallyStable, warnings]).toEqual([true, ['near-cancellation']]);
  });

  it('split a factor that Q must keep whole', () => {
    const { keptPolynomials } = answer('decouple', { G: '(s^2 - 2)*(s + 3)/(s+1)^4', field: 'R' });
    const kept = polynomial(R, keptPolynomials[0]);
    expect(kept.coefficients).toEqual([expect.closeTo(-Math.SQRT2, 12), 1]);
  });
});

const withEntry = (M, i, j, change) => M.map((a, k, l) => (k === i && l === j ? change(a) : a));
const linear = Polynomial.linear(R, -5);
const withoutLeadingTerm = (p) => p.truncate(p.degree);
const movedMode = (result) => {
  const [{ re }] = result.hiddenModes;
  return {
    hiddenPolynomial: Polynomial.linear(R, 1.2 * re),
    hiddenModes: [{ re: 1.2 * re, im: 0, multiplicity: 1 }],
  };
};
const LOOP_SPOILERS = [
  () => ({ hiddenPolynomial: Polynomial.one(R), hiddenModes: [] }),
  ({ hiddenPolynomial, hiddenModes }) => ({
    hiddenPolynomial: hiddenPolynomial.mul(linear),
    hiddenModes: [{ re: -5, im: 0, multiplicity: 1 }, ...hiddenModes],
  }),
  movedMode,
];
const WITH_ZERO = { G: '(s + 3)/((s + 1)*(s + 2))' };
const lagged = (f) => f.div(RationalFunction.of(linear));

/** For each command a request, and changes that leave something missing, spare and moved. */
const SPOILERS = {
  interactor: [
    { G: KASE },
    ({ L }) => ({ L: withEntry(L, 1, 0, (p) => p.shift(-3).shift(3)) }),
    ({ L }) => ({ L: withEntry(L, 0, 0, (p) => p.shift(1)) }),
    ({ K }) => ({ K: withEntry(K, 1, 1, (a) => a * (1 + 1e-6)) }),
  ],
  'interactor-family': [
    { G: KASE },
    ({ L0 }) => ({ L0: withEntry(L0, 0, 0, withoutLeadingTerm) }),
    ({ degree, A, B, C, S }) => ({
      degree: degree + 1,
      A: A.directSum(Matrix.identity(R, 1)),
      B: B.above(Matrix.zeros(R, 1, 2)),
      C: C.beside(Matrix.zeros(R, 2, 1)),
      S: S.above(S.selectRows([0]).map(() => Polynomial.zero(R))),
    }),
    ({ A }) => ({ A: withEntry(A, 0, 0, (a) => a + 1e-6) }),
  ],
  decouplability: [
    { G: KASE },
    () => ({ verdict: 'static', essentialOrders: [1, 1], precompensatorOrder: 0 }),
    () => ({ essentialOrders: [3, 4], precompensatorOrder: 3 }),
    ({ Bstar }) => ({ Bstar: withEntry(Bstar, 0, 0, (a) => 1.1 * a) }),
  ],
  'diagonal-precompensator': [
    { G: '[1/s, 1/s^2; 1/s, 2/s^2]' },
    ({ Gc }) => ({ integrators: [0, 0], order: 0, Gc: Gc.map((f) => (f.isZero() ? f : f.div(f))) }),
    ({ Gc, L, integrators, order, relativeDegrees }) => ({
      integrators: integrators.map((count) => count + 1),
      order: order + 2,
      relativeDegrees: relativeDegrees.map((degree) => degree + 1),
      Gc: Gc.map((f) => f.div(RationalFunction.of(Polynomial.monomial(R, 1)))),
      L: L.map((p) => p.shift(1)),
    }),
    ({ determinant }) => ({ determinant: determinant * (1 + 1e-6) }),
  ],
  precompensator: [
    { G: KASE },
    ({ Ac, Bc, Cc }) => ({
      order: 1,
      Ac: Ac.select([0], [0]),
      Bc: Bc.selectRows([0]),
      Cc: Cc.selectColumns([0]),
    }),
    ({ Gc }) => ({ Gc: Gc.map(lagged) }),
    ({ Ac }) => ({ Ac: withEntry(Ac, 0, 0, (a) => a + 1e-6) }),
  ],
  'interactor-feedback': [{ ...WITH_ZERO, zeros: -1 }, ...LOOP_SPOILERS],
  decouple: [WITH_ZERO, ...LOOP_SPOILERS],
  regularize: [
    { A: '[s^2 + 1, s^2 + s; s, s + 2]' },
    ({ zeroPolynomial: p }) => ({ zeroPolynomial: p.shift(-1) }),
    ({ zeroPolynomial: p }) => ({ zeroPolynomial: p.mul(linear) }),
    ({ L }) => ({ L: L.map((p) => p.scale(1 + 1e-6)) }),
  ],
};

describe.each([undefined, 1e-3])('the checks in R at the tolerance %s', (tolerance) => {
  it.each(Object.entries(SPOILERS))(
    'of %s notice what is missing, spare or moved',
    (name, [request, ...spoilers]) => {
      const given = { ...request, field: 'R', tolerance };
      const { result, isRejected } = checksOfRequest(registry, registry.command(name), given);
      const verdicts = spoilers.map((spoil) => isRejected({ ...result, ...spoil(result) }));
      expect([isRejected(result), ...verdicts]).toEqual([false, true, true, true]);
    },
  );
});
