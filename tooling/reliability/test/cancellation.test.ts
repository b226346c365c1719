import {
  execute,
  polynomial,
  Q,
  R,
  readRequest,
  scalar,
  seededRandom,
  withContext,
  withParameters,
} from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { methodsOf, registry, resultOrRefusal } from '../src/questions/ask.js';
import { largeRequest } from '../src/questions/large-requests.js';

/** Calls the library function alone, and cancels it at its report number `last`. */
function cancelAt(last, request) {
  const command = registry.command(request.command);
  const { input, settings } = readRequest(registry, command, request);
  const signal = { aborted: false };
  let reports = 0;
  const onProgress = () => void (signal.aborted = ++reports >= last);
  const context = { ...settings.context, signal, onProgress };
  const ending = resultOrRefusal(request, () => command.run(input, { ...settings, context }));
  return { ending: typeof ending === 'string' ? ending : 'answered', reports };
}

/** What a method needs in its request, lest it refuse before any work. */
const NEEDS = {
  'interactor riccati': { form: 'all-pass' },
  'interactor factorization': { zeros: -1 },
  'discretize matched': { A: null, B: null, C: null, G: '(s + 2)/(s^3 + 2*s + 3)' },
};

describe.each(registry.commands.map(({ name }) => name))('%s', (command) => {
  it.each(methodsOf(command))('by %s reports progress, and stops when cancelled', (method) => {
    const needs = NEEDS[`${command} ${method}`];
    const question = { ...largeRequest(seededRandom(), command, 8), ...needs, method };
    const attempts = ['Q', 'R'].flatMap((field) =>
      [1, 10].map((last) => ({ last, ...cancelAt(last, { ...question, field }) })),
    );
    const cancelled = attempts.filter(({ last, reports }) => reports >= last);
    expect(cancelled).not.toEqual([]);
    for (const { last, ...rest } of cancelled) {
      expect(rest).toEqual({ ending: 'limit', reports: last });
    }
  });
});

it('refuses work that is past its deadline', () => {
  const question = largeRequest(seededRandom(), 'analyze', 8);
  expect(() => execute(registry, 'analyze', question, {}, { deadline: 0 })).toThrow('time limit');
});

describe('arithmetic that takes no context', () => {
  const field = withParameters(Q, ['a', 'b', 'c']);
  const works = {
    parameters: () => scalar(field, '(a + b + c + 1)^16'),
    polynomials: () => polynomial(R, 's/2 + 0.5').pow(300),
  };

  it.each(Object.keys(works))('obeys the enclosing one for %s, while that lasts', (name) => {
    expect(() => withContext({ signal: { aborted: true } }, works[name])).toThrow('cancelled');
    expect(works[name]).not.toThrow();
  });
});
