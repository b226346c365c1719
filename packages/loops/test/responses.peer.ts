// Sampling, responses, Gramians and reduction beside those of Octave's control package.
import { frequencyResponse, range, seededRandom } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { discretize, gramians, reduceOrder, simulate, toContinuous } from '../src/index.js';
import { stableModel } from '../src/models/seeded.fixtures.js';
import { misfit } from '../src/modes/models.fixtures.js';
import { octave, print, ss } from './octave.js';

const list = (values) => `[${values.join(', ')}]`;

function plantsOf(time, kind, orders = [1, 4, 9, 20]) {
  const random = seededRandom({ seed: 3 });
  return orders.map((order) => {
    const [outputs, inputs] = [random.integer(1, 3), random.integer(1, 3)];
    return stableModel(random, { time, kind, order, outputs, inputs, hasFeedthrough: order === 4 });
  });
}

/** Each case gives our lists of numbers, and Octave's statements that print the same. */
function expectSame(cases, tolerance) {
  const theirs = octave(cases.map(({ script }) => script).join('\n'));
  for (const ours of cases.flatMap(({ lists }) => lists)) {
    const values = [ours].flat(Infinity);
    expect(misfit(values, theirs.splice(0, values.length))).toBeLessThan(tolerance);
  }
  expect(theirs).toEqual([]);
}

/** The response at one point, which does not depend on the coordinates. */
function responseCase(model, frequency, theirs) {
  const { time, sampleTime = 1 } = model.A.timebase ?? {};
  const angle = frequency * sampleTime;
  const point =
    time === 'discrete' ? { re: Math.cos(angle), im: Math.sin(angle) } : { re: 0, im: angle };
  const { entries } = frequencyResponse(model, [point])[0].transpose();
  return {
    lists: [[entries.map(({ re }) => re), entries.map(({ im }) => im)]],
    script: `H = freqresp(${theirs}, ${frequency}); ${print('real(H)', 'imag(H)')}`,
  };
}

describe.each(['plain', 'stiff', 'resonant'])('%s plants', (kind) => {
  it('are sampled as in Octave', () => {
    const methods = [
      [{}, "'zoh'"],
      [{ method: 'foh' }, "'foh'"],
      [{ method: 'tustin' }, "'tustin'"],
      [{ prewarp: 7 }, "'prewarp', 7"],
    ];
    const cases = plantsOf('continuous', kind).flatMap((G) =>
      methods.map(([options, theirs]) =>
        responseCase(
          discretize(G, { period: 0.05, ...options }),
          3,
          `c2d(${ss(G)}, 0.05, ${theirs})`,
        ),
      ),
    );
    expectSame(cases, 1e-9);
  });

  it('return to continuous time as in Octave', () => {
    const cases = plantsOf('discrete', kind).flatMap((G) =>
      ['zoh', 'tustin'].map((method) =>
        responseCase(toContinuous(G, { method }), 0.3, `d2c(${ss(G)}, '${method}')`),
      ),
    );
    expectSame(cases, 1e-8);
  });

  describe.each(['continuous', 'discrete'])('in %s time', (time) => {
    const step = time === 'discrete' ? 1 : 0.25;
    const times = range(201).map((k) => k * step);
    const grid = `0:${step}:${times.at(-1)}`;

    it('have its responses', () => {
      const cases = plantsOf(time, kind).map((G) => {
        const initial = range(G.A.rows).map((k) => Math.cos(k));
        const byInput = ({ y }) => y[0].map((_, j) => y.map((row) => row[j]));
        return {
          lists: [byInput(simulate(G, { times })), simulate(G, { times, initial }).y],
          script: `G = ${ss(G)}; ${print(`step(G, ${grid})`, `initial(G, ${list(initial)}', ${grid})`)}`,
        };
      });
      expectSame(cases, 1e-8);
    });

    it('have its Gramians', () => {
      const cases = plantsOf(time, kind).map((G) => {
        const { controllability, observability, hankelSingularValues } = gramians(G);
        return {
          lists: [controllability.entries, observability.entries, hankelSingularValues],
          script: `G = ${ss(G)}; ${print("gram(G, 'c')", "gram(G, 'o')", 'hsvd(G, "offset", 1e-12)')}`,
        };
      });
      expectSame(cases, 1e-7);
    });

    it('are reduced as in Octave', () => {
      const cases = plantsOf(time, kind, [9, 20]).flatMap((G) =>
        Object.entries({ truncate: 'btamodred', residualize: 'spamodred' }).map(([method, name]) =>
          responseCase(reduceOrder(G, { order: 4, method }), 0.3, `${name}(${ss(G)}, 4)`),
        ),
      );
      expectSame(cases, 1e-6);
    });
  });
});

it('has the metrics that a fine grid in Octave shows', () => {
  const G = plantsOf('continuous', 'plain', [5]).map(({ A, B, C, D }) => ({
    ...{ A, B: B.sliceColumns(0, 1), C: C.sliceRows(0, 1), D: D.select([0], [0]) },
  }))[0];
  const [[{ final, overshoot, riseTime, settlingTime }]] = simulate(G).metrics;
  const script = `G = ${ss(G)}; t = linspace(0, ${2 * settlingTime}, 100001); r = step(G, t) / dcgain(G);
    rise = t(find(r >= 0.9, 1)) - t(find(r >= 0.1, 1)); settled = t(find(abs(r - 1) > 0.02, 1, 'last'));
    ${print('dcgain(G)', 'max(max(r), 1)', 'rise', 'settled')}`;
  expectSame([{ lists: [final, 1 + overshoot / 100, [riseTime, settlingTime]], script }], 1e-4);
});
