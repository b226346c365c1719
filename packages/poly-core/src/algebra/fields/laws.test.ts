import { assertFieldLaws, rootTwoField } from '@polymat/test-kit';
import { expect, it } from 'vitest';
import { C, GF, Q, Qi, R, withParameters, type Field } from '../../index.js';

const BASES = [Q, Qi, GF(2), GF(65521), GF(2 ** 31 - 1), GF(2n ** 89n - 1n)] as Field<unknown>[];

it.each([...BASES, R, C, rootTwoField()] as Field<unknown>[])('$name is a field', (field) => {
  expect(() => assertFieldLaws(field)).not.toThrow();
});

it.each(BASES)('$name with parameters is a field', (base) => {
  expect(() => assertFieldLaws(withParameters(base, ['a', 'k']))).not.toThrow();
});

it('the laws reject a near miss', () => {
  const field = { ...GF(7), inv: (a: number) => GF(7).div(2, a) };
  expect(() => assertFieldLaws(field)).toThrow('b·b⁻¹ = 1');
});

it('the laws reject an embedding that has only the bits of a double', () => {
  const field = rootTwoField();
  const rough = { ...field, embedding: { approximate: (a) => field.embedding.approximate(a, 53) } };
  expect(() => assertFieldLaws(rough)).toThrow('the embedding keeps sums and products');
});
