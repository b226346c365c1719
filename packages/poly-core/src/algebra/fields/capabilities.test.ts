import { rootTwoField } from '@polymat/test-kit';
import { expect, it } from 'vitest';
import {
  C,
  constantRank,
  defineEngine,
  determinant,
  factor,
  GF,
  hasCapability,
  matrix,
  onGenericEngine,
  polynomial,
  Polynomial,
  polynomialMatrix,
  Q,
  Qi,
  R,
  requireCapability,
  withParameters,
} from '../../index.js';

const ALL = [
  'exact',
  'floating',
  'ordered',
  'conjugation',
  'embedding',
  'real',
  'rational',
  'prime',
  'factoring',
];

it.each([
  [Q, 'exact ordered embedding real rational factoring'],
  [{ ...onGenericEngine(Q), name: 'rationals' }, 'exact ordered embedding real rational factoring'],
  [Qi, 'exact conjugation embedding rational factoring'],
  [GF(7), 'exact prime factoring'],
  [onGenericEngine(GF(2n ** 89n - 1n)), 'exact prime factoring'],
  [R, 'floating ordered embedding real'],
  [C, 'floating conjugation embedding'],
  [withParameters(Qi, ['k']), 'exact conjugation'],
  [withParameters(GF(7), ['k']), 'exact'],
  [rootTwoField(), 'exact embedding real'],
  [{ ...rootTwoField(), name: 'Q', embedding: undefined }, 'exact'],
])('field %# has its capabilities, whatever its name', (field, expected) => {
  expect(ALL.filter((capability) => hasCapability(field, capability)).join(' ')).toBe(expected);
});

it('names what is needed, and the field', () => {
  expect(() => requireCapability(withParameters(Q, ['k']), 'real', 'Tuning')).toThrow(
    'Tuning needs real numbers, as in Q or R, without parameters, but the field is Q with the parameter k.',
  );
});

it('runs the primitives that a field carries, and the generic ones for the rest', () => {
  const base = rootTwoField();
  const root = base.symbols.get('sqrt2');
  const engine = defineEngine({
    irreducibleFactors: (f) => [root, base.neg(root)].map((a) => Polynomial.linear(f.field, a)),
  });
  const field = { ...base, engine };
  expect(() => factor(polynomial(base, 's^2 - 2'))).toThrow(
    expect.objectContaining({ code: 'unsupported-field' }),
  );
  const { factors } = factor(polynomial(field, '(s^2 - 2)^3'));
  expect(factors.map((part) => `${part.factor} ${part.multiplicity}`)).toEqual([
    's - sqrt2 3',
    's + sqrt2 3',
  ]);
  expect(determinant(polynomialMatrix(field, '[s, sqrt2; sqrt2, s]')).toString()).toBe('s^2 - 2');
});

it('lets no rounding field decide a rank without an engine', () => {
  const source = '[0.1, 0.3; 0.3, 0.9]';
  expect(constantRank(matrix({ ...R, name: 'doubles' }, source))).toBe(1);
  expect(() => constantRank(matrix({ ...R, engine: undefined }, source))).toThrow('no engine');
});
