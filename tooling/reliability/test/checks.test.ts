import { GF, polynomial, Q, R, readRequest, stateSpace } from '@polymat/poly-core';
import { spoilEachName } from '@polymat/test-kit';
import { expect, it } from 'vitest';
import { registry } from '../src/questions/ask.js';

/** The names of the checks that a claimed result fails. */
function failedChecks(name, request, claim) {
  const command = registry.command(name);
  const { input, settings } = readRequest(registry, command, request);
  return command.verify(input, claim, settings).flatMap(({ name, holds }) => (holds ? [] : name));
}

it.each(registry.commands)('notices a spoiled result of $name', (command) => {
  // Where the result is not unique, a spoiled part may be as right as before.
  const verdicts = Object.values(spoilEachName(registry, command));
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(verdicts.length / 2);
});

it.each([
  ['[-1 0; 0 -2]', '[1; 0]', '[1 1]'],
  ['[-1.5 0.5; 0.5 -1.5]', '[1; 0]', '[1 1]'],
  ['[-1 0; 0 -1]', '[0.5; 0.5]', '[1 1]'],
])('notices a model in R that is right but not minimal: %s', (A, B, C) => {
  const claim = { ...stateSpace(R, { A, B, C, D: '0' }), order: 2 };
  expect(failedChecks('realize', { G: '1/(s + 1)', field: 'R' }, claim)).toEqual([
    'the order is the least, modulo a prime',
  ]);
});

it.each([
  [GF(3), 's^4 + 1', 'the factors are irreducible'],
  [GF(2), 's^2 + 1', 'the factors are irreducible'],
  [Q, '(s^2 + 1)^2', 'the factors are squarefree'],
])('notices a factor that splits further: %#', (field, p, check) => {
  const claim = { unit: field.one, factors: [{ factor: polynomial(field, p), multiplicity: 1 }] };
  expect(failedChecks('factor', { p, field: field.name }, claim)).toEqual([check]);
});
