import { describe, expect, it } from 'vitest';
import {
  checkDeterminant,
  checkLeastOrder,
  checkProduct,
  checkRank,
  checkResidual,
  checkRoots,
  checkSameSystem,
  checkUnimodular,
  polynomial,
  polynomialMatrix,
  R,
  transferMatrix,
  stateSpace,
} from '../../../index.js';

const G = (text: string) => transferMatrix(R, text);
const P = (text: string) => polynomialMatrix(R, text);
const real = (...values: number[]) => values.map((re) => ({ re, im: 0, multiplicity: 1 }));

describe.each([{}, { tolerance: 1e-3 }])('the checks in R, with %o', (context) => {
  it('notice a missing, a spare and a moved pole, in every form', () => {
    const forms = [
      G('[1/(s+1) + 1/(s+3)]'),
      stateSpace(R, { A: '[-1, 0; 0, -3]', B: '[1; 1]', C: '[1, 1]' }),
      stateSpace(R, { A: '[-2, 0; 0, -3]', B: '[2; 1]', C: '[1, 1]', E: '[2, 0; 0, 1]' }),
      { Nr: P('[2*s + 4]'), Dr: P('[(s+1)*(s+3)]') },
      { Nl: P('[2*s + 4]'), Dl: P('[(s+1)*(s+3)]') },
    ];
    const spoiled = ['[1/(s+1)]', '[1/(s+1) + 1/(s+3) + 1/(s+9)]', '[1/(s+1) + 1/(s+3.2)]'];
    for (const form of forms) {
      for (const other of forms) expect(checkSameSystem('', form, other, context).holds).toBe(true);
      for (const text of spoiled)
        expect(checkSameSystem('', form, G(text), context).holds, text).toBe(false);
    }
  });

  it('notice a spare state', () => {
    const plant = G('[(s+1)/((s+1)*(s+2)), 1/(s+2)]');
    expect(checkLeastOrder('', 1, plant, context).holds).toBe(true);
    expect(checkLeastOrder('', 2, plant, context).holds).toBe(false);
  });

  it('notice a missing, a spare and a moved root', () => {
    const p = polynomial(R, '(s+1)*(s+2)*(s+3)');
    expect(checkRoots('', p, real(-3, -2, -1), context).holds).toBe(true);
    for (const roots of [real(-3, -2), real(-4, -3, -2, -1), real(-3, -2.1, -1)])
      expect(checkRoots('', p, roots, context).holds).toBe(false);
  });

  it('notice a missing, a spare and a moved factor of a determinant', () => {
    const A = P('[s + 1, 1; 0, s + 2]');
    const holds = (text: string) => checkDeterminant('', A, polynomial(R, text), context).holds;
    expect(holds('(s+1)*(s+2)')).toBe(true);
    for (const text of ['s + 1', '(s+1)*(s+2)*(1e-20*s + 1)', '(s+1)*(s+2.1)'])
      expect(holds(text), text).toBe(false);
  });

  it('accept only the rank', () => {
    const A = P('[s, 1, 0; s^2, s, 0; 0, 0, s + 1]');
    expect([0, 1, 2, 3].filter((rank) => checkRank('', A, rank, context).holds)).toEqual([2]);
  });

  it('notice a missing, a spare and a moved term of a product', () => {
    const factors = [P('[s + 1, 1]'), P('[s + 2; 1]')];
    const holds = (text: string) => checkProduct('', factors, P(text), context).holds;
    expect(holds('[s^2 + 3*s + 3]')).toBe(true);
    for (const text of ['[3*s + 3]', '[s^3 + s^2 + 3*s + 3]', '[s^2 + 3.2*s + 3]'])
      expect(holds(text), text).toBe(false);
  });
});

it('notices a weak resonance and a slow pole', () => {
  const plant = G('[1/(s+1) + 1e-9/(s^2 + 0.001*s + 400)]');
  expect(checkSameSystem('', plant, G('[1/(s+1)]')).holds).toBe(false);
  const stiff = G('[1/(s+1000) + 1e-15/(s + 1e-6)]');
  expect(checkSameSystem('', stiff, G('[1/(s+1000)]')).holds).toBe(false);
});

it('takes a near cancellation only within the tolerance', () => {
  const [plant, reduced] = [G('[(s+1.00001)/((s+1)*(s+2))]'), G('[1/(s+2)]')];
  expect(checkSameSystem('', plant, reduced).holds).toBe(false);
  expect(checkSameSystem('', plant, reduced, { tolerance: 1e-3 }).holds).toBe(true);
  expect(checkLeastOrder('', 1, plant).holds).toBe(false);
  expect(checkLeastOrder('', 1, plant, { tolerance: 1e-3 }).holds).toBe(true);
});

it('is not blinded by units', () => {
  const factors = [P('[1e8*s + 1, 0; 0, 1e-8]'), P('[1e8*s + 1, 0; 0, 1e-8]')];
  expect(checkProduct('', factors, P('[(1e8*s + 1)^2, 0; 0, 1e-16]')).holds).toBe(true);
  expect(checkProduct('', factors, P('[(1e8*s + 1)^2 + 1, 0; 0, 1e-16]')).holds).toBe(false);
  expect(checkProduct('', factors, P('[(1e8*s + 1)^2, 0; 0, 2e-16]')).holds).toBe(false);
  expect(checkUnimodular('', P('[1 + 1e-20*s, 0; 0, 1]')).holds).toBe(false);
  expect(checkRank('', P('[1, 1; 1, 1.00000000001]'), 1).holds).toBe(false);
});

it('accepts a multiple pole that rounding has scattered', () => {
  const model = stateSpace(R, { A: '[0.3, 0.9; -0.1, -0.3]', B: '[1; 0]', C: '[1, 0]' });
  expect(checkSameSystem('', model, G('[(s + 0.3)/s^2]')).holds).toBe(true);
  expect(checkSameSystem('', model, G('[(s + 0.31)/s^2]')).holds).toBe(false);
});

it('lets no tolerance excuse any residual in a plugin that states no size', () => {
  expect([1e-8, 1e-6].map((error) => checkResidual('', error).holds)).toEqual([true, false]);
  const holds = (error: number) => checkResidual('', error, { tolerance: 1e-3 }).holds;
  expect([5e-3, 0.05].map(holds)).toEqual([true, false]);
});
