import { GF, Matrix, normalRank, points, Q, R, range, transferMatrix } from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  answer,
  MONESS_3,
  MONESS_4,
  MONESS_5,
  plants,
  refusalOf,
  WANG,
} from '../plants.fixtures.js';
import { decouplability } from './decouplability.js';
import { diagonalPrecompensator } from './diagonal.js';
import { precompensator } from './precompensator.js';

describe('decouplability', () => {
  it("finds Wang's plant weakly coupled", () => {
    const { Bstar, ...rest } = decouplability(transferMatrix(Q, WANG));
    expect(`${Bstar}`).toBe('[2, 6, 1; 0, 4, 1; 1, 3, 1/2]');
    expect(rest).toEqual({
      verdict: 'precompensator',
      relativeDegrees: [1, 2, 1],
      essentialOrders: [2, 2, 2],
      precompensatorOrder: 1,
    });
  });

  it.each([Q, GF(3)])('gives one result by every method over $name', (field) => {
    fc.assert(
      fc.property(plants(field), (G) => {
        const by = (method) =>
          answer('decouplability', { G: G.toStrings(), field: field.name, method });
        const first = by('markov');
        expect(first.verdict === 'impossible').toBe(normalRank(G) < G.rows);
        expect(by('column-proper')).toEqual(first);
        if (G.isSquare()) expect(by('determinant')).toEqual(first);
      }),
      { numRuns: 25 },
    );
  });

  it.each([GF(7), R])('follows a long chain of states in $name', (field) => {
    const states = range(700);
    const A = states.map((i) => states.map((j) => (i === j ? -2 : Number(Math.abs(i - j) === 1))));
    const chain = Matrix.build(field, 700, 700, (i, j) => field.fromInteger(A[i][j]));
    const unit = Matrix.identity(field, 700);
    const rod = { A: chain, B: unit.selectColumns([0]), C: unit.selectRows([699]) };
    expect(decouplability(rod, { rank: 1 }).relativeDegrees).toEqual([700]);
  });

  it.each(['Q', 'R'])('tells a zero row from a slow one in %s', (field) => {
    const G = '[0, 0; 1/(s+1)^14, 0]';
    expect(answer('decouplability', { G, field })).toMatchObject({
      relativeDegrees: [null, 14],
      verdict: 'impossible',
      essentialOrders: null,
    });
  });
});

describe('diagonalPrecompensator', () => {
  it.each([
    ['[1/s, 2/s^3, 1/s^4; 1/s^2, 1/s^2, 1/s^2; 1/s^2, 1/s^4, 1/s^6]', true, [2, 0, 0]],
    ['[1/s, -1/s; 1/s + 1/s^2, -1/s + 1/s^2]', false, [0, 0]],
    ['[1/s, 0, 1/s^2; 1/s, 0, 2/s^2; 0, 1/s, 0]', true, [1, 0, 0]],
  ])('solves %s', (G, exists, integrators) => {
    expect(answer('diagonal-precompensator', { G })).toMatchObject({ exists, integrators });
  });

  it('names the condition on uncertain parameters', () => {
    const G = '[a/(s+p), b/(s^2+q); c/(s+1), d/s^2]';
    expect(answer('diagonal-precompensator', { G })).toMatchObject({
      integrators: [1, 0],
      determinant: 'a*d - b*c',
    });
  });

  it('makes the plant decouplable just if it says so', () => {
    fc.assert(
      fc.property(plants(Q, 0), (G) => {
        fc.pre(normalRank(G) === G.rows);
        const { exists, Gc } = diagonalPrecompensator(G, { pole: Q.one });
        expect(decouplability(G.mul(Gc)).verdict).toBe(exists ? 'static' : 'precompensator');
      }),
      { numRuns: 30 },
    );
  });
});

describe('precompensator', () => {
  it.each([
    [WANG, 'wang', 1],
    [MONESS_3, 'column-proper', 1],
    [MONESS_4, 'column-proper', 1],
    [MONESS_4, 'interactor', 2],
    [MONESS_5, 'interactor', 4],
    [MONESS_5, 'integrator', 4],
    [MONESS_5, 'wang', 3],
    [MONESS_5, 'auto', 3],
    ['[(s+1)/s^2, 1/s^4; 1/s^2, (s+2)/s^4]', 'column-proper', 2],
  ])('example %#, by a named method', (G, method, order) => {
    for (const field of ['Q', 'R'])
      expect(answer('precompensator', { G, method, field }).order).toBeLessThanOrEqual(order);
  });

  it('makes any plant decouplable, and no method beats the least order', () => {
    fc.assert(
      fc.property(plants(Q), (G) => {
        const { precompensatorOrder: least, essentialOrders } = decouplability(G);
        fc.pre(least !== null);
        for (const method of ['auto', 'wang', 'column-proper', 'interactor']) {
          const { Gc, order, relativeDegrees } = precompensator(G, { method });
          expect(decouplability(G.mul(Gc))).toMatchObject({ verdict: 'static', relativeDegrees });
          expect(order).toBeGreaterThanOrEqual(least);
          expect(order).toBeLessThanOrEqual(
            ['auto', 'wang'].includes(method) ? least : G.columns * Math.max(...essentialOrders),
          );
        }
      }),
      { numRuns: 25 },
    );
  });

  it('places conjugate pairs with real coefficients', () => {
    const { Gc } = precompensator(transferMatrix(Q, MONESS_5), {
      poles: points(Q, '[-1+i, -1-i]'),
    });
    expect(`${Gc.clearDenominators().denominator}`).toBe('s^3 + 3*s^2 + 4*s + 2');
  });

  it.each([
    [{ poles: [-1, -1, -1, -1] }, 'bad-input'],
    [{ poles: ['-1+i'] }, 'bad-input'],
    [{ method: 'integrator', pole: -1 }, 'bad-input'],
    [{ method: 'wang', poles: ['-1+i', '-1-i'] }, 'assumption'],
    [{ method: 'integrator', G: MONESS_4 }, 'assumption'],
    [{ method: 'integrator', G: '[1/s^2, -1/s; 0, 1/s^2]' }, 'assumption'],
  ])('refuses %j', (request, code) => {
    expect(refusalOf(() => answer('precompensator', { G: MONESS_5, ...request }))).toBe(code);
  });
});
