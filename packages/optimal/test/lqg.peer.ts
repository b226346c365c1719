// Costs and gains beside those of Octave's control package, on seeded plants.
import { eigenvectors, Matrix, R, seededRandom, singularValues } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { octave, print } from '../../loops/test/octave.js';
import { kalman, lqg, lqr, stateFeedback } from '../src/index.js';

/** Unstable plants of 2 to 13 states, with one to three inputs and outputs. */
function seededPlants(time) {
  const random = seededRandom({ seed: 19 });
  return Array.from({ length: 12 }, (_, k) => {
    const [states, inputs, outputs] = [k + 2, random.integer(1, 3), random.integer(1, 3)];
    const draw = (rows, columns) => Matrix.build(R, rows, columns, random.normal);
    const A = draw(states, states).scale(1 / Math.sqrt(states));
    const [B, C, D] = [draw(states, inputs), draw(outputs, states), draw(outputs, inputs)];
    return { A: A.withTimebase({ time }), B, C, D };
  });
}

const assign = ({ A, B, C }) => `A = ${A}; B = ${B}; C = ${C}; I = eye(rows(A));
  R = eye(columns(B)); V = eye(rows(C));`;

function expectRatios(ours, theirs, lowest, highest) {
  expect(theirs).toHaveLength(ours.length);
  const ratios = ours.map((figure, k) => figure / theirs[k]);
  expect(Math.min(...ratios)).toBeGreaterThan(lowest);
  expect(Math.max(...ratios)).toBeLessThan(highest);
}

describe.each(['continuous', 'discrete'])('in %s time', (time) => {
  const plants = seededPlants(time);
  const [regulator, lyapunov] = time === 'discrete' ? ['dlqr', 'dlyap'] : ['lqr', 'lyap'];

  it('lqr and kalman have the costs of Octave', () => {
    const script = plants.map(
      (G) => `${assign(G)} [~, X] = ${regulator}(A, B, I, R); [~, P] = ${regulator}(A', C', I, V);
        ${print('trace(X)', 'trace(P)')}`,
    );
    const ours = plants.flatMap((G) => [lqr(G).X.trace(), kalman(G).P.trace()]);
    expectRatios(ours, octave(script.join('\n')), 0.9999, 1.0001);
  });

  it.each(['riccati', 'polynomial'])('lqg by %s has the cost of its controller', (method) => {
    const chosen = method === 'polynomial' ? plants.slice(0, 7) : plants;
    const script = chosen.map(
      (G) => `${assign(G)} F = ${regulator}(A, B, C'*C, R); L = ${regulator}(A', C', B*B', V)';
        P = ${lyapunov}([A, -B*F; L*C, A - B*F - L*C], blkdiag(B*B', L*L'));
        ${print("trace(P * blkdiag(C'*C, F'*F))")}`,
    );
    const ours = chosen.map((G) => lqg(G, { method }).cost);
    expectRatios(ours, octave(script.join('\n')), 0.99, 1.01);
  });
});

it('state-feedback has eigenvectors that are no worse than those of place', () => {
  const plants = seededPlants('continuous').filter(({ B }) => B.columns > 1);
  const polesOf = ({ A }) => A.diagonal().map((_, k) => -1 - k / 2);
  const script = plants.map(
    (G) => `${assign(G)} warning('off'); [X, ~] = eig(A - B*place(A, B, [${polesOf(G)}]));
      ${print('cond(X)')}`,
  );
  const ours = plants.map((G) => {
    const { F } = stateFeedback(G, { poles: polesOf(G) });
    const values = singularValues(eigenvectors(G.A.sub(G.B.mul(F))).V);
    return values[0] / values.at(-1);
  });
  expectRatios(ours, octave(script.join('\n')), 0, 1.01);
});
