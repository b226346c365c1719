// Inputs in R on which the trials once found a wrong answer, or a right one withheld.
import { expect, it } from 'vitest';
import { ask } from '../src/ask.js';

const askInR = (command, inputs) => ask({ command, ...inputs, field: 'R' });

it('checks a model away from poles that rounding has moved off the origin', () => {
  expect(askInR('realize', { G: '(s + 0.5)/s^3', form: 'observer' })).toMatchObject({ order: 3 });
});

it.each(['auto', 'hankel'])('allows for the spread of a multiple root, by %s', (method) => {
  expect(askInR('mcmillan-degree', { G: 'eye(4)/(s + 0.3)', method })).toMatchObject({ degree: 4 });
});
