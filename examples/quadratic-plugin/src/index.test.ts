import assert from 'node:assert/strict';
import { test } from 'node:test';
import { plugin as core, det, polynomial, Registry } from '@polymat/poly-core';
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
