// Norms, peaks and margins beside those of Octave's control package, on seeded plants.
import { seededRandom } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { loop, norm } from '../src/index.js';
import { stableModel } from '../src/models/seeded.fixtures.js';
import { octave, print, ss } from './octave.js';

function expectSame(ours, theirs, tolerance) {
  expect(theirs).toHaveLength(ours.length);
  ours.forEach((value, k) => {
    if (value === null) expect(theirs[k]).toBeNull();
    else
      expect(Math.abs(value / theirs[k] - 1), `${ours} beside ${theirs}`).toBeLessThan(tolerance);
  });
}

describe.each(['continuous', 'discrete'])('in %s time', (time) => {
  describe.each(['plain', 'stiff', 'resonant'])('%s plants', (kind) => {
    it('have the norms of Octave', () => {
      const random = seededRandom({ seed: 1 });
      const plants = [1, 2, 5, 9, 20, 80].map((order) => {
        const [outputs, inputs] = [random.integer(1, 3), random.integer(1, 3)];
        return stableModel(random, {
          time,
          kind,
          order,
          outputs,
          inputs,
          hasFeedthrough: order === 5,
        });
      });
      const script = plants.map(
        (G) => `G = ${ss(G)}; ${print('norm(G, 2)', 'norm(G, Inf, 1e-9)')}`,
      );
      const ours = plants.map((G) => norm(G)).flatMap(({ h2, hinf }) => [h2, hinf]);
      expectSame(ours, octave(script.join('\n')), 1e-6);
    });

    it('have its peaks in a loop', () => {
      const random = seededRandom({ seed: 2 });
      const G = stableModel(random, { time, kind, order: 8, outputs: 3, inputs: 2 });
      const shape = stableModel(random, {
        time,
        order: 3,
        outputs: 2,
        inputs: 3,
        hasFeedthrough: true,
      });
      const gain = 0.9 / norm(G).hinf / norm(shape).hinf;
      const K = { ...shape, C: shape.C.scale(gain), D: shape.D.scale(gain) };
      const maps = [
        'S',
        'feedback(G*K)',
        'feedback(ss(eye(2)), K*G)',
        'feedback(K*G)',
        'feedback(K, G)',
        'feedback(G, K)',
      ];
      const norms = print(...maps.map((map) => `norm(${map}, Inf, 1e-9)`));
      const theirs = octave(`G = ${ss(G)}; K = ${ss(K)}; S = feedback(ss(eye(3)), G*K); ${norms}`);
      expectSame(
        Object.values(loop(G, K).peaks).map(({ value }) => value),
        theirs,
        1e-6,
      );
    });

    // Octave's margin lists one crossing of its own choice, so its dense response is searched instead.
    it('have the margins that its response shows', () => {
      const random = seededRandom({ seed: 3 });
      const G = stableModel(random, { time, kind, order: 5, outputs: 1, inputs: 1 });
      let gain = 27 / norm(G).hinf;
      while (!loop(G, gain).stable) gain /= 2;
      const top = time === 'discrete' ? 'log10(pi) - 1e-9' : '4';
      const theirs = octave(`
        L = ${gain} * ${ss(G)}; at = @(w) freqresp(L, w)(:).'; w = logspace(-9, ${top}, 60000); v = at(w);
        solve = @(f) arrayfun(@(k) fzero(@(x) f(at(x)), w(k:k+1), optimset('TolX', 0)), find(diff(f(v) > 0)));
        g = -1 ./ real(at([0, solve(@imag), ${time === 'discrete' ? 'pi' : ''}]));
        c = solve(@(x) abs(x) - 1); lag = arrayfun(@(x) mod(angle(at(x)) + pi, 2*pi), c);
        ${print('min([g(g > 1), Inf])', 'min([lag, 2*pi - lag, Inf]) * 180/pi', 'min([lag ./ c, Inf])')}`);
      const [{ gainUpper, phase, delay }] = loop(G, gain).margins;
      expectSame([gainUpper, phase, delay], theirs, 1e-6);
    });
  });
});
