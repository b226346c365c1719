import { GF, matrix, Q, R, series, system } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { provedDesign } from './design.js';
import { unreachedModes } from './hidden-modes.js';
import { requireNoUnstableHiddenMode, takePlant } from './plant.js';

const prepare = (G) => requireNoUnstableHiddenMode(takePlant(G, {}, 'A design', {}), {});

describe.each([Q, R])('hidden modes in $name', (field) => {
  const plant = (A, B, C, time?) => system({ A, B, C, time }, { field });

  it('names an unstable mode that is out of reach, or out of sight', () => {
    expect(() => prepare(plant('[2, 0; 0, -1]', '[0; 1]', '[1, 1]'))).toThrow(
      /reaches the mode 2,/,
    );
    expect(() => prepare(plant('[0, 0; 0, -1]', '[1; 1]', '[0, 1]'))).toThrow(/sees the mode 0,/);
    const discrete = plant('[-2, 0; 0, 0.5]', '[0; 1]', '[1, 1]', 'discrete');
    expect(() => prepare(discrete)).toThrow(/mode -2,/);
  });

  it('lets stable hidden modes pass, and unstable ones that are reached however weakly', () => {
    expect(() => prepare(plant('[-1e-20, 0; 0, 1]', '[0; 1]', '[0, 1]'))).not.toThrow();
    expect(() => prepare(plant('[1, 0; 0, 1.000000001]', '[1; 1]', '[1, 1]'))).not.toThrow();
  });

  it('tells the modes on the boundary from those beyond it', () => {
    const A = matrix(field, '[0, 2, 0, 0; -2, 0, 0, 0; 0, 0, 3, 0; 0, 0, 0, -3]');
    const { unstable, marginal } = unreachedModes({ A, B: matrix(field, '[0; 0; 0; 0]') }, {});
    expect(unstable).toHaveLength(3);
    expect(marginal.map(({ im }) => Math.abs(im))).toEqual([2, 2]);
  });
});

describe('a plant for a design', () => {
  it('takes a cancellation within the rounding of long numbers, and says so', () => {
    const [c, s] = [Math.cos(1), Math.sin(1)];
    const T = matrix(R, `[${c}, ${s}; ${-s}, ${c}]`);
    const A = T.mul(matrix(R, '[2, 0; 0, -1]')).mul(T.transpose());
    const G = { A, B: T.sliceColumns(1), C: matrix(R, '[1, 0]') };
    expect(() => prepare(G)).toThrow(/mode 2,.*rounding/);
  });

  it('refuses other fields, improper systems and cancelled unstable modes', () => {
    expect(() => prepare(system('1/(s+1)', { field: GF(5) }))).toThrow(/A design/);
    expect(() => prepare(system('s'))).toThrow(/proper/);
    expect(() => prepare(series(system('(s-1)/(s+1)'), system('1/(s-1)')))).toThrow(/hidden at 1/);
  });

  it('gives a controller the time and the signals of the plant, if it stabilizes', () => {
    const G = system('1/(z-2)', { sampleTime: 0.1, inputNames: 'valve', outputNames: 'level' });
    const { taken } = takePlant(G, {}, 'A design', {});
    const gain = (k) => system<number>(`${k}`, { field: R }).toStateSpace();
    const bare = ({ A, B, C, D }) => ({ A, B, C, D });
    const K = system(provedDesign(taken, bare(gain(2)), '', {}));
    expect([K.sampleTime, K.inputNames, K.outputNames]).toEqual([0.1, ['level'], ['valve']]);
    expect(() => provedDesign(taken, bare(gain(0.5)), '', {})).toThrow(/does not stabilize/);
  });
});
