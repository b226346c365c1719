import {
  execute,
  polynomialMatrix,
  R,
  Registry,
  type PolynomialMatrix,
  type Request,
} from '@polymat/poly-core';
import { checksOfRequest } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { plugin } from '../plugin.js';

const registry = new Registry([plugin]);

/** Each spoiled answer is the right one for a request with this factor in place of s + 3. */
const FACTORS = { missing: '1', spare: '(s + 3)*(s + 7)', moved: '(s + 3.5)' };

const REQUESTS: Record<string, (factor: string) => Request> = {
  gcd: (f) => ({ A: `${f}*(s + 1)`, B: `${f}*(s + 2)` }),
  fraction: (f) => ({ G: `[1/((s + 1)*${f}), 2/(s + 1)]` }),
  bezout: (f) => ({ G: `[1/((s + 1)*${f}), 2/(s + 1)]` }),
  diophantine: (f) => ({ A: `s*${f}`, B: 's + 1', C: '1' }),
  complete: (f) => ({ P: `[s*${f}, s + 1]` }),
  'unimodular-inverse': (f) => ({ U: `[1, ${f}; 0, 1]` }),
  place: (f) => ({ G: `1/((s - 1)*${f})`, polynomial: '(s + 2)^5' }),
  youla: (f) => ({ G: `1/((s - 1)*${f})` }),
  'spectral-factor': (f) => ({ A: `(1 - s^2)*${f}*${f.replaceAll('s', '-s')}` }),
  'approximate-gcd': (f) => ({ A: `${f}*(s + 1)`, B: 's^2 + 0.9*s + 0.02', degree: 1 }),
  'uncontrollability-distance': (f) => ({ Dl: `${f}*(s + 1)`, Nl: 's + 1.2' }),
};

const run = (name: string, request: Request) =>
  checksOfRequest(registry, registry.command(name), { ...request, field: 'R' });

describe.each([undefined, 1e-3])('the checks in R, with the tolerance %s', (tolerance) => {
  it.each(Object.keys(REQUESTS))('of %s reject what is missing, spare or moved', (name) => {
    const { result, isRejected } = run(name, { ...REQUESTS[name]('(s + 3)'), tolerance });
    expect(isRejected(result)).toBe(false);
    for (const [fault, factor] of Object.entries(FACTORS))
      expect(isRejected(run(name, REQUESTS[name](factor)).result), fault).toBe(true);
  });

  it('reject a fraction with a common factor', () => {
    const { result, isRejected } = run('fraction', { G: '1/(s + 1)', tolerance });
    const [Nr, Dr] = ['s + 2', '(s + 1)*(s + 2)'].map((text) => polynomialMatrix(R, text));
    expect(isRejected({ ...result, Nr, Dr, indices: [2], order: 2 })).toBe(true);
  });

  it('reject a solution of more than the least degree', () => {
    const { result, isRejected } = run('diophantine', { A: 's', B: 's + 1', C: '1', tolerance });
    const { X, Y, Xh, Yh } = result as Record<string, PolynomialMatrix<number>>;
    expect(isRejected({ ...result, X: X.add(Xh), Y: Y.add(Yh), degrees: [1] })).toBe(true);
  });
});

it('leaves no doubt on the examples in R', () => {
  const ofThePlant = ['fragile-loop', 'unstable-controller'];
  for (const { name, example } of plugin.commands ?? []) {
    const { warnings } = execute(registry, name, { ...example, field: 'R' });
    expect(
      warnings.filter(({ code }) => !ofThePlant.includes(code)),
      name,
    ).toEqual([]);
  }
});
