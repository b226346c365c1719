import { test } from 'node:test';
import { plugin as core, Q, Registry } from '@polymat/poly-core';
import { assertPluginContract, polynomialMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { commutator, plugin } from './index.js';

test('the plugin keeps the contract', () => {
  assertPluginContract(new Registry([core, plugin]), plugin);
});

test('a commutator has no trace', () => {
  const squares = polynomialMatrices(Q, { rows: 3, columns: 3 });
  const hasNoTrace = fc.property(squares, squares, (A, B) => commutator(A, B).K.trace().isZero());
  fc.assert(hasNoTrace, { seed: 1 });
});
