import { expect, it } from 'vitest';
import { extensionField, GF, power, Q, range, scalar } from '../../index.js';

it.each([
  [2, 1],
  [2, 6],
  [3, 3],
  [7, 2],
])('GF(%i^%i) has that many elements, and each but zero is a unit', (p, k) => {
  const field = extensionField(GF(p), k);
  const all = range(p ** k).map(field.element);
  expect(new Set(all.map(field.format)).size).toBe(p ** k);
  for (const a of all.slice(1)) {
    expect(field.format(power(field, a, p ** k - 1))).toBe('1');
    expect(field.format(field.div(a, a))).toBe('1');
    expect(field.equals(scalar(field, field.format(a)), a)).toBe(true);
  }
});

it('extends prime fields only, and by a positive degree', () => {
  expect(() => extensionField(Q, 2)).toThrow(
    expect.objectContaining({ code: 'unsupported-field' }),
  );
  expect(() => extensionField(GF(2), 0)).toThrow(expect.objectContaining({ code: 'bad-input' }));
});
