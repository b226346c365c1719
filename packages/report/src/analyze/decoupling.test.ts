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
