// Designs, rounded to doubles, closed around their plants by Octave's control package.
import { execFileSync } from 'node:child_process';
import { minimalModel, R, roots, system, toFloats } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { DESIGNS } from '../src/design/plants.fixtures.js';
import { place, youla } from '../src/index.js';

function inOctave({ A, B, C, D }, isDiscrete: boolean): string {
  const matrices = [A, B, C, D].map(
    (M) => `reshape([${toFloats(M, R).entries}], ${M.columns}, ${M.rows})'`,
  );
  return `ss(${matrices}, ${Number(isDiscrete)})`;
}

/** The largest peak on the diagonals of S and Si, and the poles. */
function closed(plant, controller) {
  const isDiscrete = controller.A.timebase?.time === 'discrete';
  const input = `pkg load control
    G = ${inOctave(minimalModel(plant), isDiscrete)};
    K = ${inOctave(controller, isDiscrete)};
    peak = 0;
    for L = {G * K, K * G}
      unit = eye(rows(L{1}));
      S = feedback(ss([], [], [], unit, ${Number(isDiscrete)}), L{1});
      for k = 1:rows(unit) peak = max(peak, norm(S(k, k), inf, 1e-8)); end
    end
    p = eig(feedback(G, K).a);
    printf('%.17g ', peak, [real(p), imag(p)]')\n`;
  const printed = execFileSync('octave-cli', ['-qf'], { input, stdio: 'pipe' }).toString();
  const [peak, ...parts] = printed.trim().split(' ').map(Number);
  const poles = parts.flatMap((re, k) => (k % 2 === 0 ? [{ re, im: parts[k + 1] }] : []));
  const stable = poles.every(({ re, im }) => (isDiscrete ? Math.hypot(re, im) < 1 : re < 0));
  return { peak, poles, stable };
}

describe.each(DESIGNS)('$name', ({ plant, options }) => {
  const G = system(plant);

  it('has the poles and the peak that place states', () => {
    const { controller, loop, polynomial } = place(G, options);
    const { peak, poles } = closed(G, controller);
    expect(peak / loop.loopPeak).toBeCloseTo(1, 4);
    for (const { re, im, multiplicity } of roots(polynomial).roots) {
      const near = poles.filter((pole) => Math.hypot(pole.re - re, pole.im - im) < 1e-5);
      expect(near).toHaveLength(multiplicity);
    }
  });

  it('is stable with the central controller, and has its peak', () => {
    const { controller, loop } = youla(G);
    const { peak, stable } = closed(G, controller);
    expect([stable, loop.stable]).toEqual([true, true]);
    expect(peak / loop.loopPeak).toBeCloseTo(1, 4);
  });
});
