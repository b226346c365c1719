import {
  kernel,
  Polynomial,
  probe,
  Q,
  RationalFunction,
  transferMatrix,
  withParameters,
} from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkStructure } from '../checks/results.js';
import {
  ALJANAIDEH,
  diagonalByMinors,
  EXACT_FIELDS,
  failures,
  transferMatrices,
} from '../systems.fixtures.js';
import { structure } from './structure.js';

const orderAtZero = (p: Polynomial<unknown>) => p.coefficients.findIndex((a) => !p.field.isZero(a));

describe.each(EXACT_FIELDS)('structure over $name', (field) => {
  it('has the orders of G(1/s) at 0 and the degrees of the minimal bases, and passes its checks', () => {
    fc.assert(
      fc.property(transferMatrices(field), (G) => {
        const inverted = G.map(({ numerator, denominator }) => {
          const degree = Math.max(numerator.degree, denominator.degree);
          return RationalFunction.of(numerator.reverse(degree), denominator.reverse(degree));
        });
        const diagonal = diagonalByMinors(inverted);
        const result = structure(G);
        expect(result).toMatchObject({
          infiniteZeroOrders: diagonal.map((f) => orderAtZero(f.numerator)).filter(Boolean),
          infinitePoleOrders: diagonal
            .map((f) => orderAtZero(f.denominator))
            .filter(Boolean)
            .reverse(),
          leftIndices: kernel(G, { side: 'left' }).indices,
          rightIndices: kernel(G).indices,
        });
        expect(failures(checkStructure(G, result, {}))).toEqual([]);
      }),
    );
  });
});

it.each([
  ['1 as corrected', '[1, s^3, 0; 0, 1, s; 0, 0, s]', [1, 3], [3]],
  ['1 as printed', '[1, s^3, 0; 0, 1, 0; 0, 0, s]', [1, 3], [3]],
  ['2', '[s + 1, s^3; 0, s + 1]', [3], [1]],
])(
  'Fragulis, Mertzios and Vardulakis, example %s',
  (_, A, infinitePoleOrders, infiniteZeroOrders) => {
    expect(structure(transferMatrix(Q, A))).toMatchObject({
      infinitePoleOrders,
      infiniteZeroOrders,
    });
  },
);

it('lists the orders of equation (42) of Aljanaideh, Furdui and Bernstein', () => {
  const { factors, infiniteZeroOrders } = structure(ALJANAIDEH[42]);
  expect(Object.fromEntries(factors.map(({ factor, poleOrders }) => [factor, poleOrders]))).toEqual(
    {
      's + 1': [1, 1, 2],
      's + 2': [1, 1, 2],
      's + 3': [1, 1, 1],
    },
  );
  expect(infiniteZeroOrders).toEqual([3, 3, 5]);
});

it('reads the Kronecker blocks of a pencil', () => {
  const blocks = [
    '[s - 2, 1; 0, s - 2]',
    '[s - 2]',
    '[s, 1, 0; 0, s, 1]',
    '[s; 1]',
    '[1, s, 0; 0, 1, s; 0, 0, 1]',
    '[0]',
  ];
  const [first, ...others] = blocks.map((block) => transferMatrix(Q, block));
  expect(structure(first.directSum(...others))).toMatchObject({
    rank: 9,
    factors: [{ poleOrders: [], zeroOrders: [1, 2] }],
    rightIndices: [0, 2],
    leftIndices: [0, 1],
    infiniteZeroOrders: [2],
  });
});

it('is not misled by the prime that it tries first', () => {
  const p = probe(Q, {}, -1).field.characteristic;
  expect(structure(transferMatrix(Q, `[1, s^2, ${p}*s]`)).rightIndices).toEqual([1, 1]);
  expect(structure(transferMatrix(Q, `[1, s^2, s/${p}]`)).rightIndices).toEqual([1, 1]);
});

it('refuses parameters', () => {
  expect(() => structure(transferMatrix(withParameters(Q, ['a']), '[s - a]'))).toThrow(
    /without parameters/,
  );
});
