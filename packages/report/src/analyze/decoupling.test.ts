import { execute, Matrix, Q, R, Registry, stateSpace, transferMatrix } from '@polymat/poly-core';
import { spoilEachName } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { describeOutcome } from '../document/describe.js';
import { plugin } from '../plugin.js';
import { analyze } from './analyze.js';
import { analyzeCommand } from './command.js';

const registry = new Registry([plugin]);

describe('the decoupling row of analyze', () => {
  it.each([
    ['[1/s, 0; 1, 1/s]', 'needs a precompensator of order 1; relative degrees 1, 0'],
    ['[1/s, 1/s; 0, 1/s^2]', 'state feedback decouples it; relative degrees 1, 2'],
    ['[1/s, 1/s; 2/s, 2/s]', 'cannot be decoupled'],
    ['1/(s+1)^3', 'relative degree 3'],
  ])('tells of %s in words', (G, words) => {
    for (const field of ['Q', 'R']) {
      const { verdicts } = describeOutcome(execute(registry, 'analyze', { G, field }));
      expect(verdicts.map(({ text }) => text).join('\n')).toContain(words);
    }
  });

  it('is null for an improper plant, with the reason', () => {
    const { decoupling, notes } = analyze(transferMatrix(Q, 's + 1'));
    expect(decoupling).toBeNull();
    expect(notes.decoupling).toMatch(/proper/);
  });

  it('serves a proper descriptor model', () => {
    const plant = stateSpace(Q, {
      E: '[1, 0; 0, 0]',
      A: '[-1, 0; 0, 1]',
      B: '[1; 0]',
      C: '[3, 1]',
    });
    expect(`${analyze(plant).decoupling?.Bstar}`).toBe('[3]');
  });

  it('gives way where B* leaves the range of doubles', () => {
    const n = 12;
    const A = Matrix.build(R, n, n, (i, j) => (i === j ? -1e30 * (i + 1) : i === j + 1 ? 1e30 : 0));
    const I = Matrix.identity(R, n);
    const { decoupling, notes, degree } = analyze({
      A,
      B: I.selectColumns([0]),
      C: I.selectRows([n - 1]),
    });
    expect([decoupling, degree]).toEqual([null, n]);
    expect(notes.decoupling).toMatch(/range of doubles/);
  });

  it('is checked', () => {
    const { input, settings, result } = execute(registry, 'analyze', analyzeCommand.example);
    const { decoupling } = result;
    const wrong = { ...result, decoupling: { ...decoupling, verdict: 'impossible' } };
    expect(analyzeCommand.verify(input, wrong, settings).some(({ holds }) => !holds)).toBe(true);
    expect(spoilEachName(registry, analyzeCommand).decoupling).toBe(true);
  });
});

describe.each(['Q', 'R'])('the stability of a decoupled loop, in %s', (field) => {
  const verdictOn = (plant) =>
    describeOutcome(execute(registry, 'analyze', { ...plant, field })).verdicts.find(({ text }) =>
      text.includes('decoupl'),
    );
  const UNREACHED = {
    A: '[-1, 0, 0; 0, -2, 0; 0, 0, 3]',
    B: '[1, 0; 0, 1; 0, 0]',
    C: '[1, 0, 1; 0, 1, 0]',
  };

  it.each([
    [{ G: '[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]' }, 'the zero at 1;'],
    [{ G: '[(s-1)/(s+1)^2, 2*(s-1)/((s+3)*(s+1)); 1/(s+1), 1/(s+1)]' }, 'the zero at 1;'],
    [{ G: '[1/(s+1), 2/(s+2); 1/(s+1), 1/(s+1)]' }, 'the zero at 0;'],
    [{ G: '[1/z, 2/(z+1/2); 1/z, 3/(z+7/4)]' }, 'the zero at 2;'],
    [UNREACHED, 'the zero at 3;'],
  ])('%j must cancel %s', (plant, words) => {
    const { text, tone } = verdictOn(plant);
    expect(text).toContain(`internally unstable: it cancels ${words}`);
    expect(tone).toBe('bad');
  });

  it.each(['[(s-1)/(s+2)^2, 0; 1/(s+2), 1/(s+3)]', '[(s^2-2)/(s+2)^3, 0; s/(s+2)^2, s/(s+3)^2]'])(
    'is green for %s, whose loops keep their own zeros',
    (G) => {
      expect(verdictOn({ G }).tone).toBe('good');
    },
  );
});
