import { polynomial, R } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { rejects, THESIS } from '../plugin.fixtures.js';

const p = (text) => polynomial(R, text);
const SPLIT = { inputSide: [1], outputSide: [2] };

/** A result that is consistent in itself, with these real modes. */
function claiming(...values) {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  return {
    fixedPolynomial: p(['1', ...values.map((re) => `(s - (${re}))`)].join('*')),
    modes: distinct.map((re) => ({
      re,
      im: 0,
      multiplicity: values.filter((value) => value === re).length,
    })),
    stabilizable: values.every((re) => re < 0),
    certificates: distinct.map((re) => ({ factor: p(`s - (${re})`), ...SPLIT })),
  };
}

describe.each([undefined, 1e-3])('the checks in R at the tolerance %s', (tolerance) => {
  const request = { ...THESIS['3.4.1'], field: 'R', tolerance };

  it.each([
    ['the right mode', [2], false],
    ['a missing mode', [], true],
    ['a spare mode', [-1, 2], true],
    ['a spare copy', [2, 2], true],
    ['a moved mode', [2.2], true],
  ])('judge %s', (_, values, isRejected) => {
    const claim = claiming(...values);
    expect(rejects('fixed-modes', request, () => claim)).toBe(isRejected);
    const withFirst = ({ pairings: [first, second] }) => ({
      pairings: [{ ...first, ...claim }, second],
      freeCount: values.length === 0 ? 2 : 1,
      stabilizableCount: claim.stabilizable ? 2 : 1,
    });
    expect(rejects('pairings', request, withFirst)).toBe(isRejected);
  });

  const stable = { G: '[1/(s-1), 1/(s+2); 0, 1/(s+5)]', field: 'R', tolerance };
  it.each([
    ['decentralized-place', { ...stable, poles: '[-2, -3, -4]' }],
    ['reduce-channel', stable],
  ])('of %s notice a fixed mode that is missing, spare or moved', (command, given) => {
    const verdicts = ['s + 2', '1', '(s + 2)*(s + 5)', 's + 2.2'].map((text) =>
      rejects(command, given, () => ({ fixedPolynomial: p(text) })),
    );
    expect(verdicts).toEqual([false, true, true, true]);
  });

  it.each([
    ['decentralized-place', 'characteristicPolynomial', { poles: '[-2, -3, -4]' }],
    ['reduce-channel', 'cancelled', {}],
    ['reduce-channel', 'unobservableCandidates', {}],
  ])('of %s notice a root of %s that is missing, spare or moved', (command, name, options) => {
    const G = '[1/(s-1), (s+3)/((s-1)*(s+1)); 1/(s-1), 1/(s-1) + 1/(s+1)]';
    const changes = [
      (f) => f,
      (f) => f.quotient(p('s + 3')),
      (f) => f.mul(p('s + 3')),
      (f) => f.quotient(p('s + 3')).mul(p('s + 4')),
    ];
    const verdicts = changes.map((change) =>
      rejects(command, { G, field: 'R', tolerance, ...options }, (result) => ({
        [name]: change(result[name]),
      })),
    );
    expect(verdicts).toEqual([false, true, true, true]);
  });
});
