import { models, rationalMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  append,
  C,
  closeLoop,
  connect,
  constantRank,
  exactSystem,
  feedback,
  frequencyResponse,
  frobeniusNorm,
  GF,
  inSeries,
  isStateSpace,
  leftQuotient,
  lft,
  Matrix,
  minimalModel,
  normalRank,
  parallel,
  PolynomialMatrix,
  Q,
  Qi,
  R,
  RationalMatrix,
  series,
  sumBlock,
  system,
  transferOf,
} from '../../index.js';

const POINT = { re: 0.377, im: 0.911 };
const inverseOf = (G) => {
  const { N, denominators } = G.clearRowDenominators();
  return leftQuotient(N, PolynomialMatrix.diagonal(G.field, denominators));
};
const unit = (G, size) => RationalMatrix.identity(G.field, size);
const sizes = (count) => fc.tuple(...Array.from({ length: count }, () => fc.nat(2)));
const refusal = (code) => expect.objectContaining({ code });

describe.each([
  { name: 'Q', field: Q, exact: Q },
  { name: 'R', field: R, exact: Q },
  { name: 'C', field: C, exact: Qi },
  { name: 'GF(5)', field: GF(5), exact: GF(5) },
])('over $name', ({ field, exact }) => {
  describe.each([{ time: 'continuous' }, { time: 'discrete', sampleTime: 0.5 }])(
    'in $time time',
    (timebase) => {
      /** A proper system in either form, with its transfer matrix and the states that it must bring. */
      const operands = (rows, columns) =>
        fc
          .tuple(models(exact, { rows, columns, states: 3 }), fc.boolean())
          .map(([model, isModel]) => {
            const G = transferOf(model);
            const states = (isModel ? model : minimalModel(G)).A.rows;
            return {
              G,
              D: model.D,
              isModel,
              states,
              value: system(isModel ? model : G, { field, ...timebase }),
            };
          });

      function expectFormula(result, G, parts) {
        expect(result.field).toBe(field);
        expect(result).toMatchObject(timebase);
        expect(transferOf(exactSystem(result)).equals(G)).toBe(true);
        expect(isStateSpace(result)).toBe(parts.some(({ isModel }) => isModel));
        if (isStateSpace(result)) {
          const states = parts.reduce((total, part) => total + part.states, 0);
          // An algebraic state adds no mode.
          expect(result.E ? constantRank(exactSystem(result).E) : result.A.rows).toBe(states);
        }
        if (field.exact) return;
        const [found, wanted] = [result, G].map((one) => frequencyResponse(one, [POINT])[0]);
        expect(frobeniusNorm(found.sub(wanted))).toBeLessThanOrEqual(
          1e-9 * (1 + frobeniusNorm(wanted)),
        );
      }
      const forAll = (count, shapes, test) => {
        const drawn = sizes(count).chain((n) =>
          fc.tuple(fc.constant(n), ...shapes(...n).map((shape) => operands(...shape))),
        );
        fc.assert(fc.property(drawn, ([n, ...parts]) => test(...parts, n)));
      };
      const isSingular = (M) => constantRank(M) < M.rows;

      it('series and products', () => {
        forAll(
          3,
          (p, k, m) => [
            [k, m],
            [p, k],
          ],
          (a, b) => {
            expectFormula(series(a.value, b.value), b.G.mul(a.G), [a, b]);
            expectFormula(b.value.mul(a.value), b.G.mul(a.G), [a, b]);
          },
        );
      });

      it('parallel, sums and blocks', () => {
        forAll(
          2,
          (p, m) => [
            [p, m],
            [p, m],
          ],
          (a, b) => {
            expectFormula(parallel(a.value, b.value), a.G.add(b.G), [a, b]);
            expectFormula(a.value.sub(b.value), a.G.sub(b.G), [a, b]);
            expectFormula(a.value.beside(b.value), a.G.beside(b.G), [a, b]);
            expectFormula(a.value.above(b.value), a.G.above(b.G), [a, b]);
            expectFormula(append(a.value, b.value.transpose()), a.G.directSum(b.G.transpose()), [
              a,
              b,
            ]);
          },
        );
      });

      it.each([-1, 1])('feedback of the sign %d', (sign) => {
        forAll(
          2,
          (p, m) => [
            [p, m],
            [m, p],
          ],
          (a, k, [p]) => {
            const close = () => feedback(a.value, k.value, sign);
            if (isSingular(Matrix.identity(exact, p).sub(a.D.mul(k.D).scale(sign)))) {
              return void expect(close).toThrow(refusal('singular'));
            }
            expectFormula(close(), inverseOf(unit(a.G, p).sub(a.G.mul(k.G).scale(sign))).mul(a.G), [
              a,
              k,
            ]);
          },
        );
      });

      it('feedback on some channels', () => {
        forAll(
          2,
          (p, m) => [
            [p + 1, m + 1],
            [1, 1],
          ],
          (a, k, [p]) => {
            fc.pre(!isSingular(a.D.select([p], [0]).mul(k.D).add(1)));
            const K = unit(a.G, a.G.columns)
              .selectColumns([0])
              .mul(k.G)
              .mul(unit(a.G, p + 1).selectRows([p]));
            const wanted = inverseOf(unit(a.G, p + 1).add(a.G.mul(K))).mul(a.G);
            expectFormula(feedback(a.value, k.value, [1], [p + 1]), wanted, [a, k]);
          },
        );
      });

      it('the lower and the upper fractional transformation', () => {
        forAll(
          3,
          (z, y, u) => [
            [z + y, 1 + u],
            [u, y],
          ],
          (a, k, [z, y, u]) => {
            fc.pre(
              !isSingular(Matrix.identity(exact, y).sub(a.D.sliceRows(z).sliceColumns(1).mul(k.D))),
            );
            const [P11, P12, P21, P22] = [a.G.sliceRows(0, z), a.G.sliceRows(z)].flatMap((half) => [
              half.sliceColumns(0, 1),
              half.sliceColumns(1),
            ]);
            const wanted = P11.add(
              P12.mul(k.G)
                .mul(inverseOf(unit(a.G, y).sub(P22.mul(k.G))))
                .mul(P21),
            );
            expectFormula(lft(a.value, k.value), wanted, [a, k]);
            const positions = (first, count) => Array.from({ length: count }, (_, i) => first + i);
            const flipped = a.value.select(
              [...positions(z + 1, y), ...positions(1, z)],
              [...positions(2, u), 1],
            );
            expectFormula(lft(k.value, flipped), wanted, [a, k]);
          },
        );
      });

      it('connect', () => {
        forAll(
          1,
          (n) => [
            [n + 1, 2],
            [2, n + 1],
          ],
          (a, k, [n]) => {
            fc.pre(!isSingular(Matrix.identity(exact, n + 1).add(a.D.mul(k.D))));
            const plant = system(a.value, { inputNames: 'u', outputNames: 'y' });
            const controller = system(k.value, { inputNames: 'e', outputNames: 'u' });
            const S = inverseOf(unit(a.G, n + 1).add(a.G.mul(k.G)));
            const loop = connect(plant, controller, sumBlock('e = r - y', n + 1), 'r', ['e', 'u']);
            expectFormula(loop, S.above(k.G.mul(S)), [a, k]);
          },
        );
      });

      it('the inverse', () => {
        forAll(
          1,
          (n) => [[n, n]],
          (a, [n]) => {
            if (normalRank(a.G) < n)
              return void expect(() => a.value.inv()).toThrow(refusal('singular'));
            expectFormula(a.value.inv(), inverseOf(a.G), [a]);
          },
        );
      });
    },
  );
});

it('improper transfer matrices connect with models as descriptor models', () => {
  const pairs = fc.tuple(
    rationalMatrices(Q, { rows: 2, columns: 1 }),
    models(Q, { rows: 1, columns: 2, states: 2 }),
  );
  fc.assert(
    fc.property(pairs, ([K, model]) => {
      const G = transferOf(model);
      fc.pre(!K.isProper() && !G.mul(K).add(1).isZero());
      expect(transferOf(series(K, model)).equals(G.mul(K))).toBe(true);
      expect(transferOf(feedback(model, K)).equals(inverseOf(G.mul(K).add(1)).mul(G))).toBe(true);
    }),
  );
});

it('closeLoop is feedback on bare models', () => {
  const pairs = sizes(2).chain(([p, m]) =>
    fc.tuple(models(Q, { rows: p, columns: m }), models(Q, { rows: m, columns: p })),
  );
  fc.assert(
    fc.property(pairs, ([plant, controller]) => {
      const loop = closeLoop(plant, controller);
      if (!loop) return void expect(() => feedback(plant, controller)).toThrow(refusal('singular'));
      const value = feedback(plant, controller);
      for (const name of 'ABCD') expect(loop[name].equals(value[name])).toBe(true);
    }),
  );
});

it('inSeries is series on bare models', () => {
  const pairs = sizes(3).chain(([p, k, m]) =>
    fc.tuple(models(Q, { rows: k, columns: m }), models(Q, { rows: p, columns: k })),
  );
  fc.assert(
    fc.property(pairs, ([first, second]) => {
      const [bare, value] = [inSeries(first, second), series(first, second)];
      for (const name of 'ABCD') expect(bare[name].equals(value[name])).toBe(true);
    }),
  );
});

it('closeLoop takes a return difference that cancels to rounding for singular', () => {
  const gain = (D) => system({ A: [], B: [], C: [], D }, { field: R });
  expect(closeLoop(gain(0.1 + 0.2), gain(-1 / 0.3))).toBeNull();
  expect(closeLoop(gain(1), gain(-0.999)).D.get(0, 0)).toBeCloseTo(1000, 8);
});
