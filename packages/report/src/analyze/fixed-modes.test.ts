import { fixedModes } from '@polymat/decentralized';
import { execute, GF, Q, Registry, toAnswer } from '@polymat/poly-core';
import { models } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { plugin } from '../plugin.js';
import { renderText } from '../text/render-text.js';
import { analyze } from './analyze.js';

const run = (request) => execute(new Registry([plugin]), 'analyze', request);

describe('the fixed modes of an analysis', () => {
  it.each([Q, GF(5)])('are those of fixedModes over $name', (field) => {
    fc.assert(
      fc.property(models(field, { rows: 2, columns: 2 }), (model) => {
        const { fixedPolynomial } = fixedModes(model, { method: 'minors' });
        expect(String(analyze(model).fixedModes.fixedPolynomial)).toBe(String(fixedPolynomial));
      }),
      { numRuns: 20 },
    );
  });

  it.each(['Q', 'R'])('join the hidden modes and those of the pairing in %s', (field) => {
    const A = '[-1, 0, 0, 0; 0, 2, 0, 0; 0, 0, -3, 0; 0, 0, 0, -4]';
    const outcome = run({ A, B: '[1, 0; 0, 1; 0, 1; 0, 0]', C: '[1, 1, 0, 1; 0, 0, 1, 0]', field });
    expect(toAnswer(outcome).result.fixedModes).toMatchObject({
      modes: [{ re: expect.closeTo(-4) }, { re: expect.closeTo(2) }],
      stabilizable: false,
    });
    expect(renderText(outcome)).toContain(
      'not stabilizable by diagonal loops: 1 fixed mode in the right half-plane',
    );
  });

  it('count once a mode in R that is hidden on both sides', () => {
    const A = '[-1, 0, 0; 0, -2, 0; 0, 0, -3]';
    const { result } = run({ A, B: '[1; 1; 0]', C: '[1, 0, 0]', field: 'R' });
    expect(result.fixedModes.modes).toMatchObject([
      { re: -3, multiplicity: 1 },
      { re: -2, multiplicity: 1 },
    ]);
  });

  it.each([
    [{ G: '[1/s, 1]' }, /not square/],
    [{ G: 's' }, /proper/],
    [{ A: '[1, 0; 0, 1]', E: '[1, 0; 0, 0]', B: '[1; 1]', C: '[1, 1]' }, /invertible E/],
  ])('are null for %j, with the reason', (request, reason) => {
    const { fixedModes: row, notes } = toAnswer(run(request)).result;
    expect(row).toBeNull();
    expect(notes.fixedModes).toMatch(reason);
  });
});
