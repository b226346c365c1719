import {
  controllablePart,
  Matrix,
  polynomialWithRoots,
  Q,
  R,
  system,
  toFloats,
  toPoints,
} from '@polymat/poly-core';
import { assertCommandContract, models, spoilEachName } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { answerOf, registry } from '../commands/registry.fixtures.js';
import { observer, stateFeedback } from './state-feedback.js';

const place = (request) => answerOf('state-feedback', request);
const realParts = (roots) => roots.map(({ re }) => +re.toFixed(8));
const TWO_INPUTS = { A: '[0,1,0; 0,0,1; 1,2,3]', B: '[0,0; 1,0; 0,1]' };
const HIDDEN = { A: '[1, 1, 0; 0, -5, 0; 1, 0, 2]', B: '[1; 0; 0]' };

describe('state-feedback', () => {
  it('stays exact with one input, also with parameters', () => {
    const pendulum = { A: '[0, 1; g/l, 0]', B: '[0; 1]', poles: '[-w, -w]' };
    expect(place(pendulum).result).toMatchObject({ poles: null, stable: null });
    expect(place(pendulum).result.F[0][1]).toBe('2*w');
    const answer = place({ A: '[0, 1; 2, 0]', B: '[0; 3]', poles: '[-1+i, -1-i]' });
    expect(answer).toMatchObject({ field: 'Q', result: { F: [['4/3', '2/3']], stable: true } });
  });

  it('is in R with several inputs, unless the method is exact', () => {
    const request = { ...TWO_INPUTS, poles: [-1, -2, -3] };
    expect(place(request).field).toBe('R');
    expect(realParts(place(request).result.poles)).toEqual([-3, -2, -1]);
    expect(place({ ...request, method: 'exact' })).toMatchObject({
      field: 'Q',
      result: { polynomial: 's^3 + 6*s^2 + 11*s + 6' },
    });
  });

  it('joins chains of odd length for complex poles', () => {
    const request = { A: '[1, 0; 0, 1]', B: '[1, 0; 0, 1]', poles: '[i-1, -i-1]', method: 'exact' };
    expect(place(request).result.polynomial).toBe('s^2 + 2*s + 2');
  });

  it('moves some modes exactly if they are those of a rational factor, and else in doubles', () => {
    const rational = place({ A: '[0, 1; 2, 1]', B: '[0; 1]', poles: [-3] });
    expect(rational).toMatchObject({ field: 'Q', result: { polynomial: 's^2 + 4*s + 3' } });
    expect(realParts(rational.result.moved)).toEqual([2]);
    expect(place({ A: '[0, 1; 0, 0]', B: '[0; 1]', poles: [-3] }).result.F).toEqual([['0', '3']]);

    const irrational = { A: '[0, 1; 2, 0]', B: '[0; 1]', poles: [-3] };
    expect(realParts(place(irrational).result.poles)).toEqual([-3, -1.41421356]);
    expect(() => place({ ...irrational, method: 'exact' })).toThrow(/mode 1.414.*robust/);
  });

  describe.each([{}, { method: 'robust' }, { field: 'R' }])('hidden modes, with %o', (more) => {
    it('stay, whether or not they are listed', () => {
      for (const poles of [
        [-1, -2],
        [-1, -5, -2],
      ]) {
        const { result } = place({ ...HIDDEN, ...more, poles });
        expect(realParts(result.poles)).toEqual([-5, -2, -1]);
      }
    });

    it('are named if they would have to move', () => {
      expect(() => place({ ...HIDDEN, ...more, poles: [-1, -2, -3] })).toThrow(
        expect.objectContaining({
          code: 'no-solution',
          message: expect.stringMatching(/mode -5,/),
        }),
      );
    });

    it('bring a warning if they are not stable', () => {
      const answer = place({ A: '[1, 0; 0, 2]', B: '[1; 0]', ...more, poles: [-1] });
      expect(answer.result.stable).toBe(false);
      expect(answer.warnings[0].message).toMatch(/pole at 2/);
    });
  });

  it('takes a system, its time and its E, and no states at all', () => {
    const G = system({ A: [[4]], B: [[2]], C: [[1]], E: [[2]] }, { sampleTime: 0.1 });
    const { F, stable } = stateFeedback(G, { poles: [0.5] });
    expect([F.toString(), stable]).toEqual(['[3/2]', true]);
    expect(observer(G, { poles: [0.5] }).L.toString()).toBe('[3]');
    const empty = { A: Matrix.zeros(R, 0, 0), B: Matrix.zeros(R, 0, 2) };
    expect(stateFeedback(empty, { poles: [] }).F).toMatchObject({ rows: 2, columns: 0 });
  });

  it.each([
    [{ poles: [-1, -2, -3, -4] }, 'bad-input'],
    [{ poles: '[-1+i, -2, -3]' }, 'bad-input'],
    [{ poles: [-1], B: '[1; 0]' }, 'bad-input'],
    [{ poles: [-1], E: '[1,0,0; 0,1,0; 0,0,0]' }, 'singular'],
    [{ poles: [1, 2, 3], field: 'GF(5)' }, 'unsupported-field'],
    [{ poles: [-1, -2, -3], field: 'R', method: 'exact' }, 'unsupported-field'],
    [{ poles: '[-a]' }, 'bad-input'],
  ])('refuses %o', (request, code) => {
    expect(() => place({ ...TWO_INPUTS, ...request })).toThrow(expect.objectContaining({ code }));
  });

  it('refuses a transfer matrix and an unknown option', () => {
    expect(() => stateFeedback(system('1/s'), { poles: [-1] })).toThrow(/Realize/);
    expect(() => stateFeedback(TWO_INPUTS, { pole: [-1] })).toThrow(/poles/);
  });

  it('has methods that give the same polynomial, and with one input the same gain', () => {
    const lists = fc.array(fc.constantFrom(['-1'], ['-2'], ['-1+i', '-1-i']), { minLength: 5 });
    fc.assert(
      fc.property(models(Q), lists, (model, groups) => {
        const order = controllablePart(model).model.A.rows;
        const poles = [...groups, ...new Array(order).fill(['-3'])].reduce(
          (list, group) => (list.length + group.length <= order ? [...list, ...group] : list),
          [],
        );
        const exact = stateFeedback(model, { poles, method: 'exact' });
        expect(polynomialWithRoots(Q, toPoints(Q, poles)).divides(exact.polynomial)).toBe(true);
        const { F } = stateFeedback(model, { poles, method: 'robust' });
        const traceWith = (gain) => toFloats(model.B, R).mul(toFloats(gain, R)).trace();
        expect(traceWith(F)).toBeCloseTo(traceWith(exact.F), 6);
        if (model.B.columns > 1 || order < model.A.rows) return;
        toFloats(exact.F, R).entries.forEach((f, k) => expect(F.entries[k]).toBeCloseTo(f, 6));
      }),
    );
  });
});

describe('observer', () => {
  it('is the dual', () => {
    const request = { A: '[0, 1; 0, 0]', C: '[1, 0]', poles: [-2, -3] };
    expect(answerOf('observer', request).result.L).toEqual([['5'], ['6']]);
    expect(() => answerOf('observer', { ...request, C: '[0, 1]' })).toThrow(/no output sees/);
  });
});

describe.each(['state-feedback', 'observer'])('the checks of %s', (name) => {
  const command = registry.command(name);
  const plant = { A: '[0, 1; 2, 1]', B: '[0; 1]', C: '[1, 0]' };

  it('keep the contract', () => assertCommandContract(registry, command));

  it.each(['exact', 'robust'])('notice each spoiled result of the method %s', (method) => {
    for (const poles of [[-3], [-3, -4]]) {
      const noticed = spoilEachName(registry, command, { ...plant, poles, method });
      expect(Object.keys(noticed).filter((key) => !noticed[key])).toEqual([]);
    }
  });
});
