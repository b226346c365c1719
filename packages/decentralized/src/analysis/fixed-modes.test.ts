import {
  constantRank,
  GF,
  Matrix,
  Q,
  R,
  range,
  toFloats,
  transferMatrix,
  valuesOfRoots,
  polynomialFromEigenvalues,
} from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkFixedModes } from '../checks/fixed-modes.js';
import { mapModel } from '../plant/model.js';
import { ask, refusal, THESIS } from '../plugin.fixtures.js';
import { fixedModes } from './fixed-modes.js';

const METHODS = ['auto', 'minors', 'rank', 'random-feedback'] as const;

/** Sparse plants with any pattern, in which fixed modes are common. */
function sparsePlants(field) {
  const grid = (rows, columns, item) =>
    fc.array(fc.array(item, { minLength: columns, maxLength: columns }), {
      minLength: rows,
      maxLength: rows,
    });
  const entry = fc.constantFrom(0, 0, 0, 1, -1, 2).map((a) => field.fromInteger(a));
  const sparse = (rows, columns) =>
    grid(rows, columns, entry).map((M) => Matrix.from(field, M, columns));
  return fc.tuple(fc.nat(4), fc.nat(3), fc.nat(3)).chain(([n, m, p]) =>
    fc.record({
      model: fc.record({ A: sparse(n, n), B: sparse(n, m), C: sparse(p, n), D: sparse(p, m) }),
      pattern: grid(m, p, fc.nat(1)),
    }),
  );
}

describe.each(METHODS)('fixed modes by the method %s', (method) => {
  it.each([
    ['example 3.4.1', THESIS['3.4.1'], 's - 2'],
    ['example 3.4.1, crossed', { ...THESIS['3.4.1'], pattern: '[0, 1; 1, 0]' }, '1'],
    ['example 3.4.2', THESIS['3.4.2'], 's - 1'],
    ['example 3.9.2', THESIS['3.9.2'], 's + 1/5'],
    ['two splits of one mode', { G: '[0, 1, 0; 0, 0, 1; 0, 0, 0]/(s-1)' }, 's^2 - 2*s + 1'],
    ['a part of a Jordan block', { G: '[1/(s+1), 1/(s+1)^5; 0, 1/(s+1)^2]' }, 's^2 + 2*s + 1'],
    ['a path through D', { A: '2', B: '[0, 1]', C: '[1; 0]', D: '[0, 0; 1, 0]' }, '1'],
    [
      'an invertible E',
      { A: '[2, 0; 0, 6]', E: '[2, 0; 0, 2]', B: '[1; 0]', C: '[1, 1]' },
      's - 3',
    ],
    ['an unused input', { G: '[1/(s+1), 1/s]', stations: [{ inputs: [1], outputs: [1] }] }, 's'],
    ['no states', { G: '[1, 2; 0, 0]' }, '1'],
  ])('finds those of %s, in Q and in R', (_, plant, fixedPolynomial) => {
    const exact = ask('fixed-modes', { ...plant, method });
    expect(exact.fixedPolynomial).toBe(fixedPolynomial);
    const modes = exact.modes.map(({ re, multiplicity }) => ({
      re: expect.closeTo(re, 8),
      multiplicity,
    }));
    const rounded = ask('fixed-modes', { ...plant, method, field: 'R' });
    expect(rounded).toMatchObject({ modes, stabilizable: exact.stabilizable });
  });

  it.each([
    [{ G: '[1/(s+1), 1/(s^2+1); 0, 1/(s-i)]' }, 's + i'],
    [{ G: '[1/(s+a), 1/((s-b)*(s+a)); 0, 1/(s+1)]' }, 's - b'],
    [{ G: '[1/s, 1/(s+a); 0, 1/s]', field: 'GF(2)' }, 's + a'],
    [{ G: '[1/s, 1/(s^2+s+1); 0, 1/(s+1)]', field: 'GF(2)' }, 's^2 + s + 1'],
  ])('works in the field of %j', (request, fixedPolynomial) => {
    expect(ask('fixed-modes', { ...request, method })).toMatchObject({ fixedPolynomial });
  });
});

describe('fixedModes', () => {
  it.each([Q, GF(3)])('gives one polynomial by all methods over $name', (field) => {
    const agree = ({ model, pattern }) => {
      const results = METHODS.map((method) => fixedModes(model, { pattern, method }));
      for (const result of results) {
        expect(String(result.fixedPolynomial)).toBe(String(results[0].fixedPolynomial));
        expect(checkFixedModes(model, result, { pattern }).filter(({ holds }) => !holds)).toEqual(
          [],
        );
      }
    };
    fc.assert(fc.property(sparsePlants(field), agree), { numRuns: 20 });
  });

  it('gives splits that lower the rank at each rational mode', () => {
    const lowersRank = ({ model, pattern }) => {
      const { A, B, C, D } = model;
      const { modes, certificates } = fixedModes(model, { pattern });
      for (const { exact } of modes.filter((mode) => mode.exact && mode.im === 0)) {
        const [split, ...others] = certificates.filter(({ factor }) =>
          Q.isZero(factor.evaluate(exact.re)),
        );
        const inputs = split.inputSide.map((k) => k - 1);
        const outputs = range(C.rows).filter((j) =>
          split.outputSide.some((k) => pattern[k - 1][j]),
        );
        const shifted = A.sub(Matrix.identity(Q, A.rows).scale(exact.re));
        const M = shifted
          .beside(B.selectColumns(inputs))
          .above(C.selectRows(outputs).beside(D.select(outputs, inputs)));
        expect(constantRank(M)).toBeLessThan(A.rows);
        expect(others).toEqual([]);
      }
    };
    fc.assert(fc.property(sparsePlants(Q), lowersRank), { numRuns: 30 });
  });

  it('finds the exact modes in R, whatever the units', () => {
    const [inputs, outputs] = [
      [1e-7, 1e5, 1],
      [1e6, 1, 1e-5],
    ];
    const agrees = ({ model, pattern }) => {
      const { A, B, C, D } = mapModel(model, (M) => toFloats(M, R));
      const scaled = {
        A,
        B: B.map((b, _, j) => b * inputs[j]),
        C: C.map((c, i) => c * outputs[i]),
        D: D.map((d, i, j) => d * outputs[i] * inputs[j]),
      };
      const exact = polynomialFromEigenvalues(
        R,
        valuesOfRoots(fixedModes(model, { pattern }).modes),
      );
      const { coefficients } = fixedModes(scaled, { pattern }).fixedPolynomial;
      expect(coefficients).toEqual(exact.coefficients.map((a) => expect.closeTo(a, 6)));
    };
    fc.assert(fc.property(sparsePlants(Q), agrees), { numRuns: 40 });
  });

  it('does not take poles on a small circle for the copies of one', () => {
    const G = '[1/(s+2), 1/(s^2+s+1), 1/(s+100); 0, 0, 1/(s+1)^3; 0, 0, 0]';
    const multiplicities = ask('fixed-modes', { G, field: 'R' }).modes.map(
      (mode) => mode.multiplicity,
    );
    expect(multiplicities).toEqual([1, 3, 1, 1]);
  });

  it('allows for the rounding of the realization of a fraction', () => {
    const request = {
      Dl: `[s^2 + 0.8*s + 0.15, s^3 + 0.3*s^2 - 0.5*s - 0.15, 0;
            s^4 + 2.8*s^3 + 8.15*s^2 + 8*s, s^5 + 0.3*s^4 - 1.5*s^3 - 3.15*s^2 - 2.7*s + 0.3, s*(s+2)^2;
            s^3 + 2.8*s^2 + 8.15*s + 8, s^4 + 0.3*s^3 - 1.5*s^2 - 4.15*s - 4, (s+2)^2]`,
      Nl: `[0, s^2 + 3*s + 1, s^2 + 2*s, 0;
            -s, s^4 + 3*s^3 + s^2 + s + 2, s^4 + 2*s^3 + s + 2, s;
            -1, s^3 + 3*s^2 + s, s^3 + 2*s^2, 1]`,
      pattern: '[0, 0, 0; 1, 1, 0; 0, 1, 1; 1, 1, 0]',
    };
    expect(ask('fixed-modes', { ...request, field: 'R' }).modes).toMatchObject([
      { re: expect.closeTo(-2, 8) },
    ]);
  });

  it('lets the tolerance decide on two poles that nearly coincide', () => {
    const twins = { A: '[1, 0; 0, 1.000000001]', B: '[1; 1]', C: '[1, 1]', field: 'R' };
    expect(ask('fixed-modes', twins).stabilizable).toBe(true);
    expect(ask('fixed-modes', { ...twins, tolerance: 1e-6 }).stabilizable).toBe(false);
  });

  it('finds a split among 30 stations, where the named methods refuse', () => {
    const isDriver = (k) => k % 3 === 0;
    const marks = range(30).map((k) => (isDriver(k) ? 1 : 0));
    const plant = { A: [[2]], B: [marks], C: marks.map((mark) => [1 - mark]) };
    const outputSide = range(30)
      .filter(isDriver)
      .map((k) => k + 1);
    for (const field of ['Q', 'R']) {
      expect(ask('fixed-modes', { ...plant, field })).toMatchObject({
        certificates: [{ factor: 's - 2', outputSide }],
        warnings: ['unstable-fixed-modes'],
      });
    }
    expect(refusal('fixed-modes', { ...plant, method: 'rank' })).toMatch(/^limit/);
    expect(refusal('fixed-modes', { ...plant, method: 'minors' })).toMatch(/^limit/);
  });

  it('moves a mode in GF(2) that needs every gain of a ring', () => {
    const ring = { G: '[0, 1, 0, 0; 0, 0, 1, 0; 0, 0, 0, 1; 1/s, 0, 0, 0]', field: 'GF(2)' };
    for (const seed of range(8)) {
      expect(ask('fixed-modes', { ...ring, seed, method: 'random-feedback' }).fixedPolynomial).toBe(
        '1',
      );
    }
  });

  it('decides stability exactly, and in the right region', () => {
    const G = transferMatrix(Q, '[1/(s+1), 1/(s^2 + s/10^30 + 4); 0, 1/(s-3)]');
    expect(fixedModes(G).stabilizable).toBe(true);
    expect(fixedModes(G, { time: 'discrete' }).stabilizable).toBe(false);
  });

  it.each([
    [{ G: '[s, 1; 0, 1]' }, /^not-proper/],
    [{ A: '[1, 0; 0, 1]', B: '[1; 1]', C: '[1, 1]', E: '[1, 0; 0, 0]' }, /^singular/],
    [{ G: '[1/s, 1]' }, /^bad-input.*Give stations/],
    [{ G: '1/s', pattern: '1', stations: [{ inputs: [1], outputs: [1] }] }, /not both/],
    [{ G: '1/s', stations: [{ inputs: [2], outputs: [1] }] }, /names input 2/],
    [{ G: '1/s', stations: [{ inputs: [1, 1], outputs: [1] }] }, /occurs twice/],
    [{ G: '1/s', stations: [{ inputs: [], outputs: [1] }] }, /has no inputs/],
    [{ G: '1/s', stations: [{ input: [1], outputs: [1] }] }, /^bad-input.*"inputs"/],
    [{ G: '1/s', pattern: '[1, 0]' }, /must be 1 × 1/],
    [{ G: '1/s', pattern: '2', field: 'GF(2)' }, /0 or 1/],
  ])('refuses %j', (request, message) => {
    expect(refusal('fixed-modes', request)).toMatch(message);
  });
});
