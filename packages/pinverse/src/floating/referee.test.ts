import {
  execute,
  Q,
  R,
  readRequest,
  seededRandom,
  toFloats,
  transferMatrix,
  transferOf,
  type RationalMatrix,
  type Request,
  type System,
} from '@polymat/poly-core';
import { checksOfRequest, ORDINARY_MODELS } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { pinv } from '../generalized/pinv.js';
import { laurent } from '../inverse/laurent.js';
import { outcomeOf, registry, resultOf } from '../pinverse.fixtures.js';

const WIDE = '[1/(z-0.9), 1/(z-0.95), 1/(z-0.98); 1/(z-0.9), 2/(z-0.95), 1/(z-0.99)]';
const SQUARE = '[1/(z-0.9), 1/(z-0.95); 1/(z-0.9), 2/((z-0.95)*(z-0.99))]';
const THIRD = '0.3333333333333333';

const codesOf = (name: string, request: Request) =>
  execute(registry, name, request).warnings.map(({ code }) => code);

/** The answer in R is that in Q, rounded, and passes its checks at the first try. */
function expectRounded(name: string, request: Request) {
  const exact = execute(registry, name, request).result[name] as RationalMatrix<unknown>;
  const command = registry.command(name);
  const { result, isRejected } = checksOfRequest(registry, command, { ...request, field: 'R' });
  const { [name]: found, warnings = [] } = result as Record<string, unknown>;
  expect(warnings).toEqual([]);
  expect(String(found)).toBe(String(toFloats(exact, R)));
  expect(isRejected(result)).toBe(false);
  return found as RationalMatrix<number>;
}

describe('poles near z = 1', () => {
  it.each(['auto', 'leverrier', 'sparse', 'dft'])('leave pinv by %s its degree 4', (method) => {
    const { entries } = expectRounded('pinv', { A: WIDE, method });
    expect(Math.max(...entries.map((f) => f.denominator.degree))).toBe(4);
  });

  it.each(['inverse', 'drazin'])('leave %s its exact degrees', (name) => {
    expect(expectRounded(name, { A: SQUARE }).get(1, 1).denominator.degree).toBe(1);
    expectRounded(name, { A: SQUARE.replaceAll('0.95', '0.951229424500714') });
  });

  it('leave late coefficients of laurent right', () => {
    const { coefficients } = laurent(transferMatrix(R, '(z - 0.999)^5'), { count: 1001 });
    const binomial = (1004 * 1003 * 1002 * 1001) / 24;
    expect(coefficients[1000].get(0, 0) / (binomial * 0.999 ** 1000)).toBeCloseTo(1, 11);
  });
});

it.each(Object.keys(ORDINARY_MODELS))('inverts %s as Q does', (family) => {
  const random = seededRandom({ seed: 17 });
  for (let k = 0; k < 3; k++) {
    const request = ORDINARY_MODELS[family](random);
    const { input } = readRequest(registry, registry.command('model-match'), { ...request, H: 0 });
    const G = transferOf(input.system as System<unknown>);
    expectRounded('pinv', { A: G.toStrings('s') });
  }
});

it('cancels common factors in several letters', () => {
  const request = { A: '[(x - 0.1)*(y + 0.3), 0; 1, x - 0.1]', field: 'R' };
  expect(resultOf('inverse', request).inverse).toEqual([
    ['1/(x*y + 0.3*x - 0.1*y - 0.03)', '0'],
    [expect.stringContaining('x^2*y'), '1/(x - 0.1)'],
  ]);
});

describe('rounded data', () => {
  const A = `[${THIRD}*s, s; ${THIRD}*3 - 0.6666666666666667, 1]`;

  it('lose rank with a warning', () => {
    expect(resultOf('pinv', { A }).rank).toBe(2);
    expect(resultOf('pinv', { A, field: 'R' }).rank).toBe(1);
    expect(resultOf('drazin', { A, field: 'R' }).index).toBe(1);
    for (const name of ['pinv', 'drazin'])
      expect(codesOf(name, { A, field: 'R' })).toEqual(['near-cancellation']);
    expect(() => resultOf('inverse', { A, field: 'R' })).toThrow(/singular.*Within the rounding/);
  });

  it.each(['auto', 'leverrier', 'interpolation', 'state-space'])(
    'lose a leading term by %s with a warning',
    (method) => {
      const request = { A: `[${THIRD}*s + 1, s; s, 3*s + 1]`, field: 'R', method };
      expect(codesOf('inverse', request)).toEqual(['near-cancellation']);
    },
  );

  it('vanish at a rounded root', () => {
    const at = { s: Math.SQRT2 };
    const { rank, warnings } = pinv(transferMatrix(R, '[s^2 - 2, 0]'), { at });
    expect(rank).toBe(0);
    expect(warnings.map(({ code }) => code)).toEqual(['near-cancellation', 'rank-drop']);
    expect(outcomeOf(() => pinv(transferMatrix(R, '1/(s^2 - 2)'), { at }))).toBe('bad-input');
  });

  it('are not confused with a typed point near a multiple root', () => {
    const at = { z: '0.9999' };
    const [rounded, exact] = [R, Q].map((field) =>
      pinv<unknown>(transferMatrix<unknown>(field, '(z - 1)^5'), { at }, { variable: 'z' }),
    );
    expect(rounded.pinv.equals(toFloats(exact.pinv, R) as never)).toBe(true);
  });
});

describe.each([undefined, 1e-3])('the checks in R, with the tolerance %s', (tolerance) => {
  // Each spoiled answer is the right one for a matrix with this entry in place of (s + 1)*(s + 3).
  const OTHERS = {
    missing: 's + 1',
    spare: '(s + 1)*(s + 3)*(s + 5)/(s + 5.00001)',
    moved: '(s + 1)*(s + 3.5)',
  };
  it.each([
    ['inverse', '[#, 1; 0, s + 2]'],
    ['laurent', '[#, 1; 0, s + 2]'],
    ['pinv', '[#, 1]'],
    ['drazin', '[#, 1; 0, 0]'],
  ])('of %s reject what is missing, spare or moved', (name, A) => {
    const run = (entry: string, more = {}) =>
      checksOfRequest(registry, registry.command(name), {
        A: A.replace('#', entry),
        field: 'R',
        ...more,
      });
    const { result, isRejected } = run('(s + 1)*(s + 3)', { tolerance });
    expect(isRejected(result)).toBe(false);
    for (const [fault, entry] of Object.entries(OTHERS))
      expect(isRejected(run(entry).result), fault).toBe(true);
  });
});
