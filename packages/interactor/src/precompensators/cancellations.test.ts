import { execute } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { answer, registry } from '../plants.fixtures.js';

/** The first column needs one lag, and vanishes at the given zero. */
const withZero = (zero: string) =>
  `[(s-(${zero}))/(s+5)^2, 1/(s+6)^2; (s-(${zero}))/(s+7)^2, 2/(s+8)^2]`;

describe.each(['Q', 'R'])('the modes that G*Gc hides, in %s', (field) => {
  it.each([
    ['diagonal-precompensator', '0', {}, ['cancellation', 'unstable-cancellation'], '-1'],
    ['diagonal-precompensator', '-1', { pole: -1 }, ['cancellation'], '-2'],
    ['diagonal-precompensator', '0', { time: 'discrete' }, ['cancellation'], undefined],
    ['precompensator', '-1', {}, ['cancellation'], '-2'],
    ['precompensator', '2', { pole: 2 }, ['cancellation', 'unstable-cancellation'], '-1'],
  ])('%s warns of the zero at %s, with %j', (command, zero, options, codes, advised) => {
    const request = { G: withZero(zero), field, ...options };
    const { warnings } = execute(registry, command, request);
    expect(warnings.map(({ code }) => code)).toEqual(codes);
    expect(warnings[0].message).toContain(`1 mode at ${zero}.`);
    const [, pole] = /With pole (\S+) /.exec(warnings[0].message);
    if (advised) expect(Number(pole)).toBe(Number(advised));
    expect(answer(command, { ...request, pole }).warnings).toEqual([]);
  });

  it.each(['precompensator', 'diagonal-precompensator'])(
    '%s is silent where none is',
    (command) => {
      expect(answer(command, { G: withZero('-3'), field }).warnings).toEqual([]);
    },
  );
});

it('counts hidden modes where none is stable or unstable', () => {
  const request = { G: withZero('0'), field: 'GF(101)' };
  expect(answer('diagonal-precompensator', request).warnings).toEqual(['cancellation']);
});
