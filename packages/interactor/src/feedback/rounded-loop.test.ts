import { Matrix, Q, range } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { answer, MONESS_3 } from '../plants.fixtures.js';
import { decouple } from './decouple.js';

/** Six lags in a row, with poles near −10⁴. Feedback must cancel all their digits to reach −1. */
const lags = {
  A: Matrix.build(Q, 6, 6, (i, j) =>
    i === j
      ? Q.div(Q.fromInteger(-70001 * (i + 1)), Q.fromInteger(7))
      : i === j + 1
        ? Q.one
        : Q.zero,
  ),
  B: Matrix.identity(Q, 6).selectColumns([0]),
  C: Matrix.identity(Q, 6).selectRows([5]),
};

describe('the verdict on F rounded to doubles', () => {
  it.each(['Q', 'R'])('is stable for a harmless design in %s', (field) => {
    const stable = { internallyStable: true, loop: { stable: true }, warnings: [] };
    expect(answer('decouple', { G: MONESS_3, field })).toMatchObject(stable);
    expect(answer('interactor-feedback', { G: MONESS_3, zeros: -2, field })).toMatchObject(stable);
  });

  it('tells that rounding spoils a design that is stable in Q', () => {
    const { internallyStable, loop, warnings } = decouple(lags);
    expect([internallyStable, loop]).toEqual([true, { stable: false }]);
    expect(warnings.map(({ code }) => code)).toEqual(['unstable-loop', 'poles-off']);
  });

  it('is stable again with the poles that the warning advises', () => {
    const poles = [range(6).map((k) => -15000 * (k + 1))];
    expect(decouple(lags, { poles })).toMatchObject({ loop: { stable: true }, warnings: [] });
  });

  it('finds no pole off where F needs no rounding', () => {
    expect(answer('decouple', { G: '1/s^12' })).toMatchObject({
      loop: { stable: true },
      warnings: [],
    });
  });

  it('does not blame rounding for a design that is unstable anyway', () => {
    expect(answer('decouple', { G: '[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]' })).toMatchObject({
      loop: { stable: false },
      warnings: ['unstable-cancellation'],
    });
  });

  it('judges by the unit circle in discrete time', () => {
    const request = { G: '1/(z-2)', pole: '1/3' };
    expect(answer('decouple', request).loop).toEqual({ stable: true });
    expect(answer('decouple', { ...request, pole: '-3' }).loop).toEqual({ stable: false });
  });

  it.each(['GF(7)', 'Q(i)'])('is absent in %s', (field) => {
    expect(answer('decouple', { G: MONESS_3, field })).not.toHaveProperty('loop');
  });
});
