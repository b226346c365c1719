import { describe, expect, it } from 'vitest';
import {
  constantInverse,
  eigenvalues,
  frobeniusNorm,
  Matrix,
  qr,
  R,
  riccati,
  solveRiccati,
} from '../../index.js';
import {
  expectClose,
  expectSamePoints,
  FIELD_PAIRS,
  gaussianMatrix,
  randomUnits,
  stableMatrix,
} from '../dense/floats.fixtures.js';

const H = (M) => M.conjugateTranspose();
const of = (...rows) => Matrix.from(R, rows);

/** Checks the equation, the gain and the poles by the textbook's formulas. */
function expectSolution(problem, options) {
  const { A, B, Q, R, N = B.sub(B), E = Matrix.identity(A.field, A.rows) } = problem;
  const discrete = options.time === 'discrete';
  const solution = riccati(problem, options);
  const { X, F, poles, residual } = solution;
  const form = (P, S) => H(P).mul(X).mul(S);
  const weight = discrete ? R.add(form(B, B)) : R;
  expectClose(weight.mul(F), form(B, discrete ? A : E).add(H(N)), 1e-10);
  const linear = discrete ? form(A, A).sub(form(E, E)) : form(A, E).add(form(E, A));
  expectClose(linear.add(Q), H(F).mul(weight).mul(F), 1e-13 * (1 + frobeniusNorm(X)));
  expect(X.equals(H(X))).toBe(true);
  expectSamePoints(poles, eigenvalues(constantInverse(E).mul(A.sub(B.mul(F)))), 1e-3);
  expect(poles.filter(({ re, im }) => (discrete ? Math.hypot(re, im) >= 1 : re >= 0))).toEqual([]);
  expect(residual).toBeLessThan(1e-14);
  return solution;
}

/** A plant with the cost |C·x + D·u|². */
function randomProblem(field, states, inputs, seed = 1) {
  const draw = (rows, columns, k) => gaussianMatrix(field, rows, columns, 10 * seed + k);
  const [C, D] = [draw(states + inputs + 1, states, 1), draw(states + inputs + 1, inputs, 2)];
  const A = draw(states, states, 3).scale(1 / Math.sqrt(2 * states + 1));
  return { A, B: draw(states, inputs, 4), Q: H(C).mul(C), R: H(D).mul(D), N: H(C).mul(D) };
}

describe.each(['continuous', 'discrete'])('in %s time', (time) => {
  describe.each(FIELD_PAIRS)('in $name', ({ floats }) => {
    describe.each([
      [0, 1],
      [1, 1],
      [2, 3],
      [7, 2],
      [30, 9],
    ])('with %d states and %d inputs', (states, inputs) => {
      const problem = randomProblem(floats, states, inputs);
      const E = stableMatrix(floats, states, 'continuous', 5);

      it('solves with a cross term, by each method', () => {
        const { X } = expectSolution(problem, { time, method: 'pencil' });
        const method = time === 'discrete' ? 'auto' : 'hamiltonian';
        expectClose(expectSolution(problem, { time, method }).X, X, 1e-10);
        expectClose(solveRiccati(problem, { time }), X, 1e-10);
      });

      it.each([false, true])('does not depend on units; with E: %s', (hasE) => {
        const { A, B, Q, R, N } = problem;
        const { X, F } = expectSolution(hasE ? { ...problem, E } : problem, { time });
        const [[S, s], [U]] = [randomUnits(floats, states), randomUnits(floats, inputs, 2)];
        const [P] = hasE ? randomUnits(floats, states, 3) : [s];
        const speed = time === 'discrete' ? 1 : 1e7;
        const scaled = riccati(
          {
            A: P.mul(A).mul(S).scale(speed),
            B: P.mul(B).mul(U).scale(speed),
            E: hasE ? P.mul(E).mul(S) : undefined,
            Q: S.mul(Q)
              .mul(S)
              .scale(1e-9 * speed),
            R: U.mul(R)
              .mul(U)
              .scale(1e-9 * speed),
            N: S.mul(N)
              .mul(U)
              .scale(1e-9 * speed),
          },
          { time },
        );
        expectClose(P.mul(scaled.X).mul(P).scale(1e9), X, 1e-9);
        expectClose(U.mul(scaled.F).mul(s), F, 1e-9);
      });
    });

    it('takes an indefinite R, and refuses below the least level of H∞ control', () => {
      const { A, B, Q } = randomProblem(floats, 6, 3);
      const weights = (gamma) => ({ A, B, Q, R: Matrix.diagonal(floats, [-(gamma ** 2), 1, 1]) });
      expectSolution(weights(100), { time });
      const stable = stableMatrix(floats, 6, time);
      const bounded = (gamma) => ({
        ...weights(gamma),
        A: stable,
        R: Matrix.identity(floats, 3).scale(-(gamma ** 2)),
      });
      expectSolution(bounded(200), { time });
      expect(() => riccati(bounded(8), { time })).toThrow(/imaginary axis|unit circle/);
    });

    it('takes no inputs, and no cost of the states', () => {
      const A = stableMatrix(floats, 4, time);
      const { B, Q, R } = randomProblem(floats, 4, 2);
      expectSolution({ A, B: B.sliceColumns(0, 0), Q, R: Matrix.zeros(floats, 0, 0) }, { time });
      const free = { A, B, Q: Q.sub(Q), R };
      for (const method of ['auto', 'pencil']) {
        expect(frobeniusNorm(riccati(free, { time, method }).X)).toBeLessThan(1e-25);
      }
      expectSolution({ ...free, A: A.scale(-5) }, { time });
    });
  });

  const edge = time === 'discrete' ? 1 : 0;
  const [c, s] = time === 'discrete' ? [0.6, 0.8] : [0, 2];
  const onBoundary = {
    'an integrator': of([edge]),
    'an oscillator': of([c, s], [-s, c]),
    'two integrators': of([edge, 1], [0, edge]),
  };

  /** The mode beside three others, in 30 bases. The input or the cost leaves it out. */
  function* withHiddenMode(mode, from) {
    const size = mode.rows + 3;
    for (let seed = 0; seed < 30; seed++) {
      const U = seed === 0 ? Matrix.identity(R, size) : qr(gaussianMatrix(R, size, size, seed)).Q;
      const draw = (name, k) =>
        U.mul(
          gaussianMatrix(R, size, 2, 50 * k + seed).map((x, i) =>
            from === name && i < mode.rows ? 0 : x,
          ),
        );
      const A = U.mul(mode.directSum(gaussianMatrix(R, 3, 3, seed + 200))).mul(H(U));
      const C = H(draw('cost', 2));
      yield { A, B: draw('input', 1), Q: H(C).mul(C), R: Matrix.identity(R, 2) };
    }
  }

  it.each(Object.keys(onBoundary))('refuses %s that the cost or the input leaves out', (name) => {
    for (const problem of withHiddenMode(onBoundary[name], 'cost')) {
      expect(() => riccati(problem, { time })).toThrow(/imaginary axis|unit circle/);
    }
    for (const problem of withHiddenMode(onBoundary[name], 'input')) {
      expect(() => riccati(problem, { time })).toThrow(
        /no input reaches|imaginary axis|unit circle/,
      );
    }
  });

  it('names an unstable mode that no input reaches', () => {
    for (const problem of withHiddenMode(of([1.5]), 'input')) {
      expect(() => riccati(problem, { time })).toThrow(/mode 1.5 is not stable/);
    }
  });

  it('leaves a slow stable mode alone that the cost or the input leaves out', () => {
    for (const from of ['cost', 'input']) {
      for (const problem of withHiddenMode(of([edge - 1e-4]), from)) {
        const { poles } = riccati(problem, { time });
        expect(poles.filter(({ re }) => Math.abs(re - edge + 1e-4) < 1e-7)).toHaveLength(1);
      }
    }
  });
});

it.each([1e-24, 1e-12, 1, 1e12, 1e24])(
  'has the closed form of a double integrator for R = %d',
  (r) => {
    const problem = {
      A: of([0, 1], [0, 0]),
      B: [[0], [1]],
      Q: [
        [1, 0],
        [0, 1],
      ],
      R: r,
    };
    const expected = [1 / Math.sqrt(r), Math.sqrt(1 / r + 2 / Math.sqrt(r))];
    for (const method of ['hamiltonian', 'pencil']) {
      const { F } = riccati(problem, { method });
      expected.forEach((gain, k) => expect(F.get(0, k) / gain).toBeCloseTo(1, 12));
    }
  },
);

it.each([1e-4, 1e-8, 1e-12])('stabilizes a mode through an input of %d', (b) => {
  const { X } = riccati({
    A: of([1, 0], [0, -2]),
    B: [[b], [0]],
    Q: [
      [1, 1],
      [1, 1],
    ],
    R: 1,
  });
  expect((X.get(0, 0) * b * b) / (1 + Math.hypot(1, b))).toBeCloseTo(1, 12);
});

it('refuses a rotation that is stable only by the rounding of its entries', () => {
  for (let seed = 1; seed <= 100; seed++) {
    const { Q: U } = qr(gaussianMatrix(R, 2, 2, seed));
    const A = U.mul(of([0.6, 0.8], [-0.8, 0.6])).mul(H(U));
    const problem = { A, B: [[1], [1]], Q: A.sub(A), R: 1 };
    expect(() => riccati(problem, { time: 'discrete' })).toThrow(/unit circle/);
  }
});

it('does not call a stable mode unstable when the weights are out of range', () => {
  const { Q: U } = qr(gaussianMatrix(R, 3, 3));
  const A = U.mul(Matrix.diagonal(R, [-1, -2, 3])).mul(H(U));
  const problem = { A, B: U.mul(of([0], [1], [1])), Q: Matrix.identity(R, 3) };
  const { poles } = riccati({ ...problem, R: 1e-12 });
  expect(poles[2].re).toBeCloseTo(-1, 6);
  expect(() => riccati({ ...problem, R: 1e-40 })).toThrow(/too far apart/);
});

it('gives the deadbeat gain for a singular A and R = 0', () => {
  const problem = {
    A: of([0, 1, 0], [0, 0, 1], [0, 2, 3]),
    B: of([0], [0], [1]),
    Q: Matrix.diagonal(R, [1, 0, 0]),
    R: of([0]),
  };
  const { X, F } = expectSolution(problem, { time: 'discrete' });
  expectClose(X, Matrix.identity(R, 3));
  expectClose(F, of([0, 2, 3]));
});

it('refuses bad input with its cause', () => {
  const problem = { A: of([1]), B: 1, Q: 1, R: 1 };
  const refusal = (change, options) => expect(() => riccati({ ...problem, ...change }, options));
  refusal({ R: 0 }).toThrow(/R must be invertible/);
  refusal({ E: 0 }).toThrow(/E must be invertible/);
  refusal({ B: 0 }).toThrow(/mode 1 is not stable/);
  refusal({ N: [[1, 2]] }).toThrow(/N/);
  refusal({
    B: [[1, 1]],
    R: [
      [1, 1],
      [0, 1],
    ],
  }).toThrow(/R must be symmetric/);
  refusal(
    {
      B: [[1, 1]],
      R: [
        [0, 0],
        [0, 0],
      ],
    },
    { time: 'discrete' },
  ).toThrow(/singular/);
  refusal({ E: 2 }, { method: 'hamiltonian' }).toThrow(/no E/);
});
