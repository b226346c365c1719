import { expect, it } from 'vitest';
import { OVERSIZED } from './oversized.fixtures.js';
import { resultOf } from './reading.fixtures.js';

const refusal = (code) => expect.objectContaining({ code });

it.each(Object.keys(OVERSIZED))('refuses %s with limit', (name) => {
  expect(() => resultOf(...OVERSIZED[name]())).toThrow(refusal('limit'));
});

it.each([
  ['degree', 's^12', 12],
  ['digits', '1e30', 40],
  ['dimension', 'eye(7)', 7],
  ['nesting', '((((((s))))))', 9],
  ['size', `s${' '.repeat(999)}`, 1000],
])('lets the caller move the %s limit', (limit, content, enough) => {
  const within = (amount) => () => resultOf('rank', content, { limits: { [limit]: amount } });
  expect(within(enough)).not.toThrow();
  expect(within(enough / 2)).toThrow(`--limit ${limit}=N`);
});

it('keeps a message short that quotes a long value', () => {
  const quoting = () => resultOf('roots', '1/(s + 1)^2000');
  expect(quoting).toThrow(refusal('bad-input'));
  expect(quoting).toThrow(/^.{1,2000}$/);
});

it.each(['constructor', 'toString', 'valueOf', '__proto__'])('takes %s for a mere name', (name) => {
  expect(resultOf('det', `${name} = 3;\nA = [${name}, 1; 0, s];`)).toEqual({ det: '3*s' });
  expect(resultOf('det', `{"${name}": {"field": "GF(2)"}, "A": 2}`)).toEqual({ det: '2' });
  expect(() => resultOf('det', `{"A": 2, "method": "${name}"}`)).toThrow(refusal('bad-input'));
  expect(() => resultOf('det', `{"A": 2, "field": "${name}"}`)).toThrow(refusal('bad-input'));
});
