import assert from 'node:assert/strict';
import { test } from 'node:test';
import { plugin as core, det, isStable, polynomial, Registry, roots } from '@polymat/poly-core';
import { assertFieldLaws, assertPluginContract, polynomialMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { cofactorDeterminant, norm, plugin, quadraticField } from './index.js';

const field = quadraticField(2);

test('Q(√2) is a field, and Q(√4) is refused', () => {
  assertFieldLaws(field);
  assert.throws(() => quadraticField(4), { code: 'bad-input' });
});

test('the plugin keeps the contract', () => {
  assertPluginContract(new Registry([core, plugin]), plugin);
});

test('the norm of the Butterworth polynomial is s⁴ + 1', () => {
  assert.equal(norm(polynomial(field, 's^2 + sqrt2*s + 1')).norm.toString(), 's^4 + 1');
});

test('cofactors agree with elimination', () => {
  const squares = polynomialMatrices(field, { square: true });
  const agree = fc.property(squares, (A) => cofactorDeterminant(A).equals(det(A).det));
  fc.assert(agree, { seed: 1 });
});

test('the embedding gives roots and stability', () => {
  const found = roots(polynomial(field, 's^2 + sqrt2*s + 1'));
  assert.deepEqual(found.roots[0], { re: -Math.SQRT1_2, im: -Math.SQRT1_2, multiplicity: 1 });
  assert.equal(found.stable, true);
  assert.equal(isStable(polynomial(field, 's + sqrt2 - 1.4142135623730950488')), true);
  assert.equal(isStable(polynomial(field, 's + sqrt2 - 1.4142135623730950489')), false);
});
