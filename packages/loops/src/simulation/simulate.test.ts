import { constantInverse, feedback, matrix, Q, R, range, system } from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkSimulation } from '../checks/simulation.js';
import {
  codes,
  expectRefusal,
  failed,
  misfit,
  shapes,
  stableModel,
  woodBerry,
} from '../modes/models.fixtures.js';
import { simulate } from './simulate.js';

/** The result, which must pass its checks. */
function run(G, options = {}) {
  const given = typeof G === 'string' ? system(G) : G;
  const result = simulate(given, options);
  expect(failed(checkSimulation(given, options, result))).toEqual([]);
  return result;
}
const metricsOf = (G, options) => run(G, options).metrics[0][0];
const grid = (count, step) => range(count + 1).map((k) => k * step);

describe('the chosen times', () => {
  it('show a fast overshoot beside a slow tail', () => {
    const { t, y, metrics } = run('100/(s^2+4*s+100) + 0.1/(100*s+1)');
    expect(Math.max(...y[0][0])).toBeCloseTo(1.5269, 4);
    expect(y[0][0].at(-1)).toBeCloseTo(1.1, 1.9);
    expect(t.length).toBeLessThan(600);
    expect(metrics[0][0].settlingTime).toBeCloseTo(100 * Math.log(0.1 / 0.022), 7);
  });

  it('are so dense that lines between them are right', () => {
    const G = 'exp(-3*s)*1e6*s/((s + 1e6)*(s + 1e5)) + 1/(s^2 + 0.1*s + 1)';
    const { t, y } = run(G);
    const middles = t.slice(1).map((time, k) => (time + t[k]) / 2);
    const lines = middles.map((_, k) => (y[0][0][k] + y[0][0][k + 1]) / 2);
    expect(misfit(lines, run(G, { times: middles }).y)).toBeLessThan(3e-3);
  });

  it('follow a light swing for long after a delay', () => {
    const { metrics } = run('exp(-0.35*s)/(s^2 + 0.0057*s + 0.3249)');
    expect(metrics[0][0].peakTime).toBeCloseTo(
      0.35 + Math.PI / Math.sqrt(0.3249 - 0.00285 ** 2),
      5,
    );
  });

  it('end where a mode too weak to see is still alive', () => {
    expect(run('1/(s + 1) + 1e-12/(s + 1e-6)').t.at(-1)).toBeLessThan(10);
  });

  it.each([
    ['1/s', 10],
    ['1/(s - 2)', 1.5],
    ['1/(s^2 + 1)', 63],
    ['2', 10],
    ['1/(z - 1)', 10],
    ['exp(-s)/(s - 3e4)', 1.0001],
  ])('follow %s for %d', (G, horizon) => expect(run(G).t.at(-1)).toBe(horizon));

  it('say when they run out', () => {
    const result = run('1/(s^2 + 1e-6*s + 1)');
    expect(codes(result)).toEqual(['slow-settling', 'too-many-samples']);
    expect(result.metrics[0][0].overshoot).toBeCloseTo(100 * Math.exp(-Math.PI * 5e-7), 6);
  });
});

describe('the values', () => {
  const times = [0, 1e-9, 1e-8, 1e-3, 1, 1e7, 1e8, 1e9];
  const wanted = times.map((t) => -Math.expm1(-1e8 * t) - Math.expm1(-t) - Math.expm1(-1e-8 * t));

  it('are right for time constants 1e16 apart, in any coordinates', () => {
    const T = matrix(Q, '[1, 2, 3; 1, 3, 5; 2, 1, 1]');
    const rates = matrix(Q, '[-1e8, 0, 0; 0, -1, 0; 0, 0, -1e-8]');
    const dense = {
      A: T.mul(rates).mul(constantInverse(T)),
      B: T.mul([[1e8], [1], [1e-8]]),
      C: matrix(Q, '[1, 1, 1]').mul(constantInverse(T)),
    };
    for (const G of ['1e8/(s + 1e8) + 1/(s + 1) + 1e-8/(s + 1e-8)', dense])
      expect(misfit(run(G, { times }).y, wanted)).toBeLessThan(1e-6);
  });

  it('are right at the very start of a long chain', () => {
    const { y } = run('1/s^12', { times: [0.001, 0.002] });
    expect(misfit(y, [1e-36 / 479001600, 4096e-36 / 479001600])).toBeLessThan(1e-9);
  });

  it('leave out a hidden unstable mode, with a warning', () => {
    const result = run(system({ A: '[49.5, -50.5; -50.5, 49.5]', B: '[0.1; 0.1]', C: '[10, 0]' }));
    expect([result.metrics[0][0].final, codes(result)]).toEqual([1, ['unstable-cancellation']]);
  });

  it('keep a growing mode out of the entries that lack it', () => {
    const { y } = run('[1/(s + 1); 1/((s + 1)*(s - 5))]', { times: [20] });
    expect(y[0][0][0]).toBeCloseTo(1, 7);
    expect(run('[1/(100*s + 1), exp(-s)/(s - 5)]').t.at(-1)).toBeLessThan(8);
  });

  it('keep the first samples of a ramp beside a pole that is nearly an integrator', () => {
    const { y } = run('1/(s*(s + 1e-10)*(s + 1)*(s + 2))', { times: [1e-4, 1e12] });
    expect((y[0][0][0] * 24) / 1e-16).toBeCloseTo(1 - 0.6e-4, 7);
  });

  it('pass their checks for any shape, time, field and signal', () => {
    fc.assert(
      fc.property(shapes, fc.constantFrom('step', 'impulse'), (shape, signal) => {
        const { t, y } = run(stableModel(shape), { signal });
        expect([y.length, y[0].length, y[0][0].length]).toEqual([
          shape.outputs,
          shape.inputs,
          t.length,
        ]);
      }),
    );
  });
});

describe('the metrics', () => {
  it('are those of the response, and not of the samples', () => {
    const lag = metricsOf('-2/(s + 1)', { times: [0, 1] });
    expect(lag).toMatchObject({ final: -2, overshoot: 0, peak: -2, peakTime: null });
    expect(misfit([lag.riseTime, lag.settlingTime], [Math.log(9), Math.log(50)])).toBeLessThan(
      1e-10,
    );
    const swing = metricsOf('exp(-2*s)/(s^2 + s + 1)', { duration: 1 });
    expect(swing.overshoot).toBeCloseTo(100 * Math.exp(-Math.PI / Math.sqrt(3)), 9);
    expect(swing.peakTime).toBeCloseTo(2 + (2 * Math.PI) / Math.sqrt(3), 5);
  });

  it('notice a swing that barely leaves the band', () => {
    const settling = (swing) => {
      const decay = -Math.log(swing) / Math.PI;
      return metricsOf(`${1 + decay ** 2}/(s^2 + ${2 * decay}*s + ${1 + decay ** 2})`).settlingTime;
    };
    expect(settling(0.020001)).toBeGreaterThan(Math.PI);
    expect(settling(0.019999)).toBeLessThan(2.5);
  });

  it('exist for each entry that settles', () => {
    const [[ramp, lag, pulse]] = run('[1/s, 1/(s + 1), s/(s + 1)]').metrics;
    expect([ramp.final, lag.final]).toEqual([null, 1]);
    expect(pulse).toMatchObject({
      final: 0,
      overshoot: null,
      riseTime: null,
      peak: 1,
      peakTime: 0,
    });
    expect(pulse.settlingTime).toBeCloseTo(Math.log(50), 9);
  });

  it('are right for an entry 1e18 times smaller than another, and beside one of rounding noise', () => {
    const [, [small]] = run('[1e9/(1e4*s + 1); 1e-9/(1e-6*s^2 + 1e-3*s + 1)]').metrics;
    expect(small.overshoot).toBeCloseTo(100 * Math.exp(-Math.PI / Math.sqrt(3)), 6);
    const T = matrix(Q, '[1/3, 1/7, 1; 1/3, 1/6.99, 2; 1/9, 1/11, 3]');
    const inverse = constantInverse(T);
    const A = T.mul(matrix(Q, '[-1, 0, 0; 0, -0.1, 3; 0, -3, -0.1]')).mul(inverse);
    const result = run({ A, B: T.sliceColumns(0, 2), C: inverse.sliceRows(0, 2) });
    expect([result.metrics[0][0].settlingTime.toFixed(6), codes(result)]).toEqual(['3.912023', []]);
  });

  it('count samples in discrete time, however many', () => {
    const G = system('0.00001/(z - 0.99999)', { sampleTime: 0.1 });
    const samples = (share) => Math.ceil(Math.log(share) / Math.log(0.99999));
    expect(metricsOf(G).settlingTime).toBe(samples(0.02) / 10);
    expect(metricsOf(G).riseTime).toBe((samples(0.1) - samples(0.9)) / 10);
    expect(metricsOf('1.5/(z + 0.5)')).toMatchObject({
      overshoot: 50,
      peakTime: 1,
      settlingTime: 6,
    });
  });
});

describe('other signals', () => {
  const lag = system({ A: [[-1]], B: [[1]], C: [[2]], D: [[1]] });

  it('an impulse has unit area', () => {
    const result = run(lag, { signal: 'impulse', times: [0, 1] });
    expect(misfit(result.y, [2, 2 / Math.E])).toBeLessThan(1e-14);
    expect(codes(result)).toEqual(['direct-impulse']);
    const sampled = system('1/(z - 0.5)', { sampleTime: 0.1 });
    expect(run(sampled, { signal: 'impulse', duration: 0.3 })).toMatchObject({
      t: [0, 0.1, 0.2, 0.3],
      y: [[[0, 10, 5, 2.5]]],
    });
  });

  it('a record is held, and adds to an initial state', () => {
    const { y } = run(lag, { times: [5, 6, 8], u: [[1, 0, 3]], initial: [2] });
    const x = 1 + 1 / Math.E;
    expect(misfit(y, [5, 2 * x, 2 * x * Math.exp(-2) + 3])).toBeLessThan(1e-14);
    expect(run('1/z', { u: [1, 2, 3] }).y).toEqual([[0, 1, 2]]);
    expect(run('exp(-0.3*s)', { u: [1, 2, 3, 4, 5], duration: 0.4 }).y).toEqual([[0, 0, 0, 1, 2]]);
  });

  it('a loop gives the effort, and starts from the state of the plant', () => {
    const plant = system({ A: [[0]], B: [[1]], C: [[1]] });
    const times = grid(8, 0.5);
    const decay = times.map((t) => Math.exp(-t));
    const step = run(plant, { controller: 1, times });
    expect(misfit([step.y, step.u], [decay.map((e) => 1 - e), decay])).toBeLessThan(1e-14);
    const free = run(plant, { controller: system('1/s', { field: R }), initial: [3], times });
    const wanted = [times.map((t) => 3 * Math.cos(t)), times.map((t) => -3 * Math.sin(t))];
    expect(misfit([free.y, free.u], wanted)).toBeLessThan(1e-13);
  });
});

describe('delays inside a loop', () => {
  const factorial = (k) => (k === 0 ? 1 : k * factorial(k - 1));
  /** The method of steps for ẏ(t) = 1 − y(t − 1), and its derivatives. */
  const series = (t, order = 0) =>
    range(1, Math.floor(t) + 1).reduce(
      (total, k) => total - ((-1) ** k * (t - k) ** (k - order)) / factorial(k - order),
      0,
    );
  const times = grid(40, 0.25);

  it('follow the method of steps', () => {
    const G = system('exp(-s)/s');
    const { y, metrics } = run(G, { controller: 1, times });
    expect(
      misfit(
        y,
        times.map((t) => series(t)),
      ),
    ).toBeLessThan(1e-6);
    expect(metrics[0][0].overshoot).toBeCloseTo(50, 3);
    const impulse = run(feedback(G), { signal: 'impulse', times });
    expect(
      misfit(
        impulse.y,
        times.map((t) => series(t, 1)),
      ),
    ).toBeLessThan(1e-6);
  });

  it('start from a state, and follow a record', () => {
    const G = system({ A: [[0]], B: [[1]], C: [[1]] }, { inputDelays: 1 });
    const free = run(G, { controller: 1, initial: [1], times });
    expect(
      misfit(
        free.y,
        times.map((t) => 1 - series(t)),
      ),
    ).toBeLessThan(1e-6);
    const pulse = run(G, { controller: 1, u: times.map((t) => Number(t < 1.5)), times });
    expect(
      misfit(
        pulse.y,
        times.map((t) => series(t) - series(t - 1.5)),
      ),
    ).toBeLessThan(1e-6);
  });

  it('keep jumps that circle, and a lag 1e9 times as fast', () => {
    const stairs = (t) => (1 - (-0.5) ** Math.floor(t)) / 3;
    expect(misfit(run('0.5*exp(-s)', { controller: 1, times }).y, times.map(stairs))).toBeLessThan(
      1e-6,
    );
    const between = times.map((t) => t + 0.1);
    const { y } = run('0.5*exp(-s)/(1e-9*s + 1)', { controller: 1, times: between });
    expect(misfit(y, between.map(stairs))).toBeLessThan(1e-6);
  });

  it('take steps far longer than a short delay', () => {
    const [G, controller] = [system('exp(-1e-4*s)/(s + 1)'), '1 + 0.001/s'];
    const { t, y, metrics } = run(G, { controller });
    expect(metrics[0][0].settlingTime).toBeGreaterThan(6000);
    expect(misfit(y, simulate(G.pade(2), { controller, times: t }).y)).toBeLessThan(1e-4);
  });

  it('settle the Wood-Berry column under its two PI controllers', () => {
    const controller = '[0.375*(1 + 1/(8.29*s)), 0; 0, -0.075*(1 + 1/(23.6*s))]';
    const { t, y, metrics } = run(woodBerry(), { controller });
    expect(metrics.map((row) => row.map(({ final }) => final))).toEqual([
      [1, 0],
      [0, 1],
    ]);
    expect(y[1][0].every((value, k) => t[k] > 7 || value === 0)).toBe(true);
    const late = grid(10, 10).slice(2);
    const [exact, nearly] = [woodBerry(), woodBerry().pade(10)].map(
      (G) => simulate(G, { controller, times: late }).y,
    );
    expect(misfit(exact, nearly)).toBeLessThan(1e-3);
  });

  it('give no metrics for a loop that is not stable', () => {
    expect(metricsOf('2*exp(-s)/s', { controller: 1 }).final).toBeNull();
    expect(metricsOf('1.2*exp(-s)', { controller: 1 }).final).toBeNull();
  });
});

it('refuses bad requests', () => {
  const G = system({ A: [[-1]], B: [[1]], C: [[1]] });
  const requests = [
    [{ times: [1, 1] }, /ascend/],
    [{ times: [] }, /one time/],
    [{ times: [-1] }, /negative/],
    [{ times: [NaN] }, /finite/],
    [{ times: [1], duration: 1 }, /not both/],
    [{ duration: 0 }, /positive/],
    [{ signal: 'ramp' }, /step, impulse/],
    [{ signal: 'step', initial: [1] }, /one of them/],
    [{ initial: [1, 2] }, /needs 1/],
    [{ u: [1, 2] }, /its times/],
    [{ u: [[1], [2]], times: [0] }, /one row/],
    [{ u: [1], times: [0, 1] }, /2 times/],
    [{ controller: '[1, 2]' }, /1 × 2/],
    [{ controller: '1/z' }, /discrete/],
    [{ time: 'discrete', times: [0.5] }, /multiple/],
  ];
  for (const [options, message] of requests)
    expectRefusal(() => simulate(G, options), 'bad-input', message);
  expectRefusal(() => simulate(system('1/s'), { initial: [1] }), 'bad-input', /state-space/);
  expectRefusal(() => simulate(system('s')), 'not-proper');
  expectRefusal(() => simulate(G, { controller: '1 + s' }), 'not-proper', /controller/);
  expectRefusal(() => simulate(system('1'), { controller: -1 }), 'singular');
  expectRefusal(() => simulate(system('1/(s - 1)'), { duration: 1000 }), 'limit', /shorter/);
});

it.each(['1/(s^2 + s + 1)', '1/(z - 0.5)', 'exp(-s)/(s^2 + s + 1 + 0.5*exp(-s))'])(
  'has checks that notice a spoiled answer for %s',
  (text) => {
    const G = system(text);
    const result = simulate(G);
    const [[metrics]] = result.metrics;
    const spoiled = [
      { y: [[result.y[0][0].map((value) => 0.99 * value)]] },
      { metrics: [[{ ...metrics, settlingTime: metrics.settlingTime / 2 }]] },
      { metrics: [[{ ...metrics, final: 1.05 * metrics.final }]] },
    ];
    for (const change of spoiled)
      expect(failed(checkSimulation(G, {}, { ...result, ...change }))).not.toEqual([]);
  },
);
