// The interconnections beside those of Octave's control package, on seeded models.
import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import {
  append,
  connect,
  feedback,
  frequencyResponse,
  lft,
  Matrix,
  parallel,
  Q,
  R,
  rational,
  seededRandom,
  series,
  sumBlock,
  system,
} from '../src/index.js';

const SHAPES = { G: [3, 2, 2], H: [2, 2, 2], K: [1, 1, 1], P: [4, 3, 4] };
const POINT = { re: 0.3, im: 0.8 };
const named = (G, inputNames, outputNames) => system(G, { inputNames, outputNames });

/** Each of our calls, and Octave's. */
const CALLS = [
  [({ G, H }) => series(G, H), 'series(G, H)'],
  [({ P, G }) => series(P, G, [3, 1], [1, 2]), 'series(P, G, [3, 1], [1, 2])'],
  [({ G, H }) => parallel(G, H), 'parallel(G, H)'],
  [({ G, K, P }) => append(G, K, P), 'append(G, K, P)'],
  [({ G, H }) => feedback(G, H), 'feedback(G, H)'],
  [({ G }) => feedback(G), 'feedback(G)'],
  [({ G, H }) => feedback(G, H, +1), 'feedback(G, H, +1)'],
  [({ P, G }) => feedback(P, G, [4, 2], [1, 3]), 'feedback(P, G, [4, 2], [1, 3])'],
  [({ P, K }) => feedback(P, K, 2, 3, +1), 'feedback(P, K, 2, 3, +1)'],
  [({ P, G }) => lft(P, G), 'lft(P, G)'],
  [({ P, G }) => lft(G, P), 'lft(G, P)'],
  [({ P, G }) => lft(P, G, 1, 1), 'lft(P, G, 1, 1)'],
  [({ G, H }) => G.mul(H).sub(G), 'G*H - G'],
  [({ G, H }) => G.beside(H).above(H.beside(G.transpose())), "[G, H; H, G.']"],
  [({ G }) => G.inv(), 'inv(G)'],
  [({ P }) => P.select([3, 1], 2), 'P([3, 1], 2)'],
  [
    ({ G, H }) =>
      connect(named(G, 'u', 'y'), named(H, 'e', 'u'), sumBlock('e = r - y', 2), 'r', ['y', 'u']),
    `connect(set(G, 'inname', {'u1', 'u2'}, 'outname', {'y1', 'y2'}), set(H, 'inname', {'e1', 'e2'}, 'outname', {'u1', 'u2'}), sumblk('e = r - y', 2), {'r1', 'r2'}, {'y1', 'y2', 'u1', 'u2'})`,
  ],
];

function seededModels(seed) {
  const random = seededRandom({ seed });
  const draw = (rows, columns) =>
    Matrix.build(Q, rows, columns, () => rational(random.integer(-99, 99), 50));
  const models = Object.entries(SHAPES).map(([name, [n, p, m]]) => [
    name,
    { A: draw(n, n), B: draw(n, m), C: draw(p, n), D: draw(p, m) },
  ]);
  return Object.fromEntries(models);
}

/** For each call, a line with the number of states, the sample time and the response at the point. */
function octave(models, sampleTime) {
  const definitions = Object.entries(models).map(
    ([name, { A, B, C, D }]) => `${name} = ss(${A}, ${B}, ${C}, ${D}, ${sampleTime});`,
  );
  const show = ([, call]) => `[a, b, c, d, e, t] = dssdata(${call});
    g = (c*((complex(${POINT.re}, ${POINT.im})*e - a)\\b) + d).';
    printf('%.17g ', rank(e), t, [real(g(:)), imag(g(:))].'); printf('\\n');`;
  const input = ['pkg load control', ...definitions, ...CALLS.map(show), ''].join('\n');
  const lines = execFileSync('octave-cli', ['-qf'], { input, encoding: 'utf8', stdio: 'pipe' })
    .trim()
    .split('\n');
  return lines.map((line) => line.trim().split(' ').map(Number));
}

describe.each([1, 2, 3])('seed %d', (seed) => {
  it.each([0, 0.25])(
    'has the states and the responses of Octave at the sample time %d',
    (sampleTime) => {
      const models = seededModels(seed);
      const theirs = octave(models, sampleTime);
      expect(theirs).toHaveLength(CALLS.length);
      for (const field of [Q, R]) {
        const values = Object.entries(models).map(([name, model]) => [
          name,
          system(model, { field, sampleTime }),
        ]);
        CALLS.forEach(([call, text], k) => {
          const result = call(Object.fromEntries(values));
          const response = frequencyResponse(result, [POINT])[0].entries.flatMap(({ re, im }) => [
            re,
            im,
          ]);
          const ours = [result.A.rows, result.sampleTime ?? 0, ...response];
          expect(ours, text).toEqual(theirs[k].map((value) => expect.closeTo(value, 8)));
        });
      }
    },
  );
});
