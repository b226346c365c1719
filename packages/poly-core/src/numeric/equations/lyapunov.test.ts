import { describe, expect, it } from 'vitest';
import { Matrix, Q, R, rational, seededRandom, solveLyapunov, toFloats } from '../../index.js';
import {
  expectClose,
  FIELD_PAIRS,
  gaussianMatrix,
  randomUnits,
  stableMatrix,
} from '../dense/floats.fixtures.js';

const H = (M) => M.conjugateTranspose();

function operator(A, E, X, time) {
  const term = (P, S) => P.mul(X).mul(H(S));
  return time === 'discrete' ? term(A, A).sub(term(E, E)) : term(A, E).add(term(E, A));
}

describe.each(['continuous', 'discrete'])('in %s time', (time) => {
  describe.each(FIELD_PAIRS)('in $name', ({ exact, floats }) => {
    describe.each([0, 1, 7, 40])('with %d states', (size) => {
      const I = Matrix.identity(floats, size);
      const A = stableMatrix(floats, size, time);
      const W = gaussianMatrix(floats, size, size, 2);
      const G = W.add(H(W));

      it('solves for an unstable A, and for a Q that is not Hermitian', () => {
        const unstable = gaussianMatrix(floats, size, size);
        expectClose(
          operator(unstable, I, solveLyapunov(unstable, W, { time }), time),
          W.neg(),
          1e-9,
        );
      });

      it('gives a Hermitian solution that does not depend on units', () => {
        const X = solveLyapunov(A, G, { time });
        expect(X.equals(H(X))).toBe(true);
        expectClose(operator(A, I, X, time), G.neg());
        const [P, p] = randomUnits(floats, size);
        expectClose(
          p.mul(solveLyapunov(P.mul(A).mul(p), P.mul(G).mul(P), { time })).mul(p),
          X,
          1e-11,
        );
      });

      it('solves with E, in any units of the states and the equations', () => {
        const E = stableMatrix(floats, size, 'continuous', 3);
        const X = solveLyapunov(E.mul(A), G, { time, E });
        expectClose(operator(E.mul(A), E, X, time), G.neg());
        const [[P], [S]] = [1, 2].map((seed) => randomUnits(floats, size, seed));
        const scaled = (M) => P.mul(M).mul(S);
        const Y = solveLyapunov(scaled(E.mul(A)), P.mul(G).mul(P), { time, E: scaled(E) });
        expectClose(S.mul(Y).mul(S), X, 1e-10);
      });
    });

    it('takes a singular E in discrete time only, in both fields', () => {
      const A = Matrix.from(exact, [
        [1, 2, 0],
        [0, 3, 1],
        [1, 0, 5],
      ]);
      const [E, I] = [Matrix.diagonal(exact, [1, 0, 1]), Matrix.identity(exact, 3)];
      const solve = (of) => () => solveLyapunov(of(A), of(I), { time, E: of(E) });
      const [exactly, rounded] = [solve((M) => M), solve((M) => toFloats(M, floats))];
      if (time === 'continuous') {
        for (const attempt of [exactly, rounded]) expect(attempt).toThrow(/E is singular/);
        return;
      }
      expect(operator(A, E, exactly(), time).equals(I.neg())).toBe(true);
      expectClose(rounded(), toFloats(exactly(), floats));
    });
  });

  it('is exact in Q with 16 states and E', () => {
    const random = seededRandom({ seed: 1 });
    const draw = () => Matrix.build(Q, 16, 16, () => rational(random.integer(-9, 9), 10));
    const [A, I] = [draw(), Matrix.identity(Q, 16)];
    const E = I.map((e, i, j) => (j === i + 1 ? rational(1, 2) : e));
    expect(operator(A, E, solveLyapunov(A, I, { time, E }), time).equals(I.neg())).toBe(true);
  });
});

it('keeps a slow mode beside a fast one', () => {
  const X = solveLyapunov(Matrix.diagonal(R, [-1e-9, -1e9]), Matrix.identity(R, 2));
  expect(X.get(0, 0) * 2e-9).toBeCloseTo(1, 14);
  expect(X.get(1, 1) * 2e9).toBeCloseTo(1, 14);
});

it.each([
  [[[0]], 'continuous'],
  [
    [
      [0, 2],
      [-3, 0],
    ],
    'continuous',
  ],
  [
    [
      [0.3, -0.9],
      [0.1, -0.3],
    ],
    'continuous',
  ],
  [
    [
      [2, 1],
      [0, 0.5],
    ],
    'discrete',
  ],
])('refuses %j in %s time, exactly and in doubles', (rows, time) => {
  for (const field of [Q, R]) {
    const A = Matrix.from(field, rows);
    expect(() => solveLyapunov(A, Matrix.identity(field, A.rows), { time })).toThrow(/no unique/);
  }
});
