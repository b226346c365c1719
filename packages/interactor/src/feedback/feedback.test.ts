import { characteristicPolynomial, GF, normalRank, Q, transferOf } from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { answer, KASE, MONESS_3, plants, refusalOf, WANG } from '../plants.fixtures.js';
import { decouple } from './decouple.js';
import { interactorFeedback } from './interactor-feedback.js';

function rebuilt({ A, B, C, D, F }, gain) {
  return { A: A.sub(B.mul(F)), B: B.mul(gain), C: C.sub(D.mul(F)), D: D.mul(gain) };
}

describe.each([Q, GF(5)])('over $name', (field) => {
  const solvable = plants(field).filter((G) => normalRank(G) === G.rows);

  it('interactorFeedback makes the loop the inverse of L', () => {
    fc.assert(
      fc.property(solvable, (G) => {
        const design = interactorFeedback(G, { zeros: { re: field.one, im: field.zero } });
        expect(design.L.mul(transferOf(rebuilt(design, design.M))).isIdentity()).toBe(true);
      }),
      { numRuns: 20 },
    );
  });

  it('decouple makes the loop diagonal, and accounts for every mode', () => {
    fc.assert(
      fc.property(solvable, fc.constantFrom('all', 'none'), (G, keepZeros) => {
        const design = decouple(G, { keepZeros });
        const loop = rebuilt(design, design.L);
        const found = transferOf(loop);
        expect(found.equals(design.closedLoop)).toBe(true);
        expect(
          found.toArray().every((row, i) => row.every((f, j) => f.isZero() === (i !== j))),
        ).toBe(true);
        expect(design.hiddenPolynomial.divides(characteristicPolynomial(loop.A))).toBe(true);
      }),
      { numRuns: 20 },
    );
  });
});

describe('interactor-feedback', () => {
  it('solves the singular LQ problem', () => {
    // y(t+1) can be brought to 0 at once, so the cost is y(0)².
    const plant = { A: '[0, 1; 0, 0]', B: '[0; 1]', C: '[0.5, 1]', time: 'discrete' };
    expect(answer('interactor-feedback', { ...plant, form: 'all-pass' })).toMatchObject({
      F: [['0', '1/2']],
      P: [
        ['1/4', '1/2'],
        ['1/2', '1'],
      ],
      hiddenPolynomial: 'z + 1/2',
      internallyStable: true,
      warnings: [],
    });
  });

  it('keeps a given model, with its uncontrollable mode', () => {
    const plant = { A: '[0, 1, 1; -2, -3, 0; 0, 0, -5]', B: '[0; 1; 0]', C: '[4, 1, 2]' };
    expect(answer('interactor-feedback', { ...plant, zeros: -1 }).hiddenPolynomial).toBe(
      's^2 + 9*s + 20',
    );
  });

  it('moves the free modes of a wide plant to the pole', () => {
    const request = { G: '[(s-1)/(s+1)^2, (s-2)/(s+3)^2]', zeros: -2, pole: -4 };
    expect(answer('interactor-feedback', request).hiddenPolynomial).toBe(
      's^3 + 12*s^2 + 48*s + 64',
    );
    expect(answer('interactor-feedback', { ...request, field: 'R' }).hiddenModes).toEqual([
      { re: -4, im: 0, multiplicity: 3 },
    ]);
  });

  it('says that the default zeros are not stable in continuous time', () => {
    expect(answer('interactor-feedback', { G: KASE })).toMatchObject({
      internallyStable: false,
      warnings: ['unstable-poles'],
    });
  });

  it.each([
    [{ L: '[s, 0; 0, s]' }, 'singular'],
    [{ L: '[s^2, 0; 0, s]' }, 'not-proper'],
    [{ L: 's' }, 'bad-input'],
    [{ L: '[s, 0; -s^3 + 2*s^2, s^3]', zeros: -1 }, 'bad-input'],
  ])('refuses %j', (request, code) => {
    expect(refusalOf(() => answer('interactor-feedback', { G: KASE, ...request }))).toBe(code);
  });
});

describe('decouple', () => {
  const diagonalOf = (result) => result.closedLoop.map((row, i) => row[i]);

  it("gives Wang's double integrators", () => {
    const result = answer('decouple', { G: WANG, pole: 0, keepZeros: 'none' });
    expect(diagonalOf(result)).toEqual(['1/s^2', '1/s^2', '1/s^2']);
    expect(result.warnings).toContain('no-unit-gain');
  });

  it.each([
    [
      [
        [-0.3, -0.5],
        ['-1+i', '-1-i'],
      ],
    ],
    ['[[-0.3, -0.5], [-1+i, -1-i]]'],
    ['[-0.3, -0.5; -1+i, -1-i]'],
  ])('reads the poles %j', (poles) => {
    expect(diagonalOf(answer('decouple', { G: MONESS_3, poles }))).toEqual([
      '(3/20)/(s^2 + 4/5*s + 3/20)',
      '2/(s^2 + 2*s + 2)',
    ]);
  });

  describe.each(['Q', 'R', 'C'])('in %s', (field) => {
    it('keeps an unstable zero of a row, also where a pole hides it', () => {
      const result = answer('decouple', { G: '[1/(s+1), 0; 1/(s-1), 1/(s+2)]', field });
      expect(result).toMatchObject({ internallyStable: true, hiddenModes: [], warnings: [] });
    });

    it('keeps a pair, and a double zero at the origin', () => {
      const G = '[(s^2 - s + 1)/(s+1)^3, 0; s^2/(s+2)^3, s^2/(s+3)^3]';
      expect(answer('decouple', { G, field })).toMatchObject({
        internallyStable: true,
        hiddenModes: [{ re: expect.closeTo(-2, 9), im: 0, multiplicity: 3 }],
        warnings: ['no-unit-gain'],
      });
    });

    it("warns of an unstable zero that is no row's own", () => {
      const result = answer('decouple', { G: '[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]', field });
      expect(result).toMatchObject({
        internallyStable: false,
        warnings: ['unstable-cancellation'],
      });
      expect(result.hiddenModes[0].re).toBeCloseTo(1, 10);
    });

    it('does not take an uncontrollable mode for a zero of a row', () => {
      const plant = { A: '[0, 1, 1; -2, -3, 0; 0, 0, 1]', B: '[0; 1; 0]', C: '[-1, 1, 5]', field };
      const { keptPolynomials, hiddenModes } = answer('decouple', plant);
      expect([
        keptPolynomials[0].includes('s'),
        keptPolynomials[0].includes('^'),
        hiddenModes.length,
      ]).toEqual([true, false, 1]);
    });
  });

  it('keeps the whole of an irreducible factor in Q', () => {
    expect(answer('decouple', { G: '(s^2 - 2)*(s + 3)/(s+1)^4' })).toMatchObject({
      keptPolynomials: ['s^2 - 2'],
      hiddenPolynomial: 's + 3',
    });
  });

  it.each([
    [{ poles: [[-1]] }, 'bad-input'],
    [{ poles: [[-1, -2, -3], []] }, 'bad-input'],
    [{ keepZeros: 'unstable', field: 'GF(7)' }, 'unsupported-field'],
    [{ G: '1/(s+1000)^8', field: 'R' }, 'no-convergence'],
  ])('refuses %j', (request, code) => {
    expect(refusalOf(() => answer('decouple', { G: MONESS_3, ...request }))).toBe(code);
  });
});
