import {
  execute,
  Matrix,
  polynomialMatrix,
  PolynomialMatrix,
  qr,
  R,
  Registry,
  seededRandom,
  toFloats,
  type RationalMatrix,
  type Request,
} from '@polymat/poly-core';
import { checksOfRequest, ORDINARY_MODELS } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { gcd } from '../divisors/gcd.js';
import { plugin } from '../plugin.js';
import { complete } from '../unimodular/complete.js';
import { sizeOf } from './accuracy.fixtures.js';

const registry = new Registry([plugin]);

function answer(name: string, request: Request, field = 'R') {
  const { result, warnings } = execute(registry, name, { ...request, field });
  return { result, codes: warnings.map(({ code }) => code), warnings };
}

const degreesOf = (M: unknown) => (M as PolynomialMatrix<unknown>).entries.map((p) => p.degree);

describe('poles near z = 1', () => {
  const G = '[1/(z-0.9), 1/(z-0.95), 1/(z-0.98); 1/(z-0.9), 2/(z-0.95), 1/(z-0.99)]';

  it.each(['auto', 'null-space'])('leave bezout by %s the exact blocks', (method) => {
    const [rounded, exact] = ['R', 'Q'].map((field) => answer('bezout', { G, method }, field));
    expect(rounded.codes).toEqual([]);
    for (const name of ['Nr', 'Dr', 'Nl', 'Dl', 'Xl', 'Yl', 'Xr', 'Yr'])
      expect(rounded.result[name]).toEqual(toFloats(exact.result[name] as Matrix<unknown>, R));
  });

  it('leave the exact degrees with all the digits of a sampled plant', () => {
    const [a, b, c] = [0.01, 0.02, 0.05].map((rate) => `(z - ${Math.exp(-rate)})`);
    const request = { G: `(z - 0.97)/(${a}*${b}*${c})` };
    const [rounded, exact] = ['R', 'Q'].map((field) => answer('bezout', request, field).result);
    for (const name of ['Dr', 'Xl', 'Yl'])
      expect(degreesOf(rounded[name])).toEqual(degreesOf(exact[name]));
  });
});

describe('a stiff plant', () => {
  const G = '(s + 0.02)*(s + 300)/((s + 0.001)*(s + 0.1)*(s - 1)*(s + 1000)*(s + 100000))';

  it.each([
    ['bezout', {}, 'Yl'],
    ['place', { poles: [-0.01, -0.1, -1, -2, -3, -10, -100, -1000, -10000] }, 'K'],
    ['youla', { pole: -2 }, 'K'],
  ])('gets the exact design of %s, rounded', (name, more, part) => {
    const [rounded, exact] = ['R', 'Q'].map((field) => answer(name, { G, ...more }, field).result);
    expect(String(rounded[part])).toBe(String(toFloats(exact[part] as Matrix<unknown>, R)));
  });

  it('is warned of an identity that doubles cannot hold', () => {
    const { warnings } = answer('bezout', { G: '(s + 2)^11/((s + 2.1)^6*(s + 1.9)^6)' });
    expect(warnings).toEqual([
      { code: 'ill-conditioned', message: expect.stringContaining('the Bezout identity') },
    ]);
  });

  it('is warned of a controller that rounding destabilizes', () => {
    const { result, codes } = answer('place', { G: '1/(z - 0.5)^6', polynomial: '(z - 0.99)^11' });
    expect(result.loop).toMatchObject({ stable: false, loopPeak: null });
    expect(codes).toContain('unstable-loop');
  });
});

describe.each(Object.keys(ORDINARY_MODELS))('on %s', (family) => {
  const random = seededRandom({ seed: 17 });
  const requests = [0, 1].map(() => ORDINARY_MODELS[family](random));

  it.each(['fraction', 'bezout', 'place', 'youla'])(
    '%s decides as in Q, at the first try',
    (name) => {
      for (const plant of requests) {
        const { order, indices } = answer('fraction', plant, 'Q').result;
        const pole = plant.sampleTime || String(plant.G).includes('z') ? 0.5 : -1;
        const poles = Array.from({ length: 2 * Number(order) }, () => pole);
        const request = { ...plant, ...(name === 'place' && { poles }), field: 'R' };
        const { result, isRejected } = checksOfRequest(registry, registry.command(name), request);
        expect(isRejected(result)).toBe(false);
        expect(result).toMatchObject({ fraction: { indices }, youla: {} }[name] ?? { order });
        expect(JSON.stringify((result as { warnings: unknown }).warnings)).not.toContain('near-');
      }
    },
  );
});

describe('a rotated model with a hidden, unstable mode', () => {
  const random = seededRandom({ seed: 5 });
  const T = qr(Matrix.build(R, 4, 4, () => random.normal())).Q;
  const constant = (text: string) => polynomialMatrix(R, text).coefficient(0);
  const A = constant('[-1, 1, 0, 1; 0, -2, 1, 1; 0, 0, 3, 1; 0, 0, 0, 0.5]');
  const plant = {
    A: T.transpose().mul(A).mul(T).toArray(),
    B: T.transpose().mul(constant('[0; 0; 1; 0]')).toArray(),
    C: constant('[1, 0, 0, 1]').mul(T).toArray(),
  };

  it.each([
    ['fraction', {}, { order: 3 }],
    ['bezout', {}, { order: 3 }],
    ['place', { polynomial: '(s + 2)^5' }, { needed: 5 }],
    ['youla', {}, {}],
    ['youla', { pole: -2 }, {}],
  ])('loses it in %s, with warnings', (name, more, expected) => {
    const { result, codes } = answer(name, { ...plant, ...more });
    expect(result).toMatchObject(expected);
    const ofLoop = result.loop ? ['unstable-loop'] : [];
    expect(codes).toEqual([
      'cancellation',
      'unstable-cancellation',
      'near-cancellation',
      ...ofLoop,
    ]);
  });
});

describe('a common factor within rounding', () => {
  const A = `s^2 + ${1 + Math.SQRT2}*s + ${Math.SQRT2}`;
  const B = `s^2 + ${3 + Math.SQRT2}*s + ${3 * Math.SQRT2}`;

  it('is taken, with a warning', () => {
    expect(answer('gcd', { A, B }, 'Q').result.degree).toBe(0);
    const { degree, warnings } = gcd(polynomialMatrix(R, A), B);
    expect([degree, warnings?.map(({ code }) => code)]).toEqual([1, ['near-cancellation']]);
    expect(() => answer('complete', { P: `[${A}, ${B}]` })).toThrow(/Within the rounding/);
    expect(() => answer('diophantine', { A, B, C: 1 })).toThrow(/Within the rounding/);
  });

  it('is not taken for typed numbers, however near', () => {
    expect(answer('gcd', { A: '(s + 1)^8', B: '(s + 1.001)^8' }).result.coprime).toBe(true);
  });

  it('lets a determinant count as constant', () => {
    const U = `[${1 / 3}*s + 1, s; s, 3*s - 9]`;
    expect(answer('unimodular-inverse', { U }).codes).toEqual(['near-cancellation']);
  });
});

it('completes by the floating method where the exact completion is huge', () => {
  const random = seededRandom({ seed: 2 });
  const layer = () => Matrix.build(R, 2, 5, () => Number(random.normal().toFixed(3)));
  const P = PolynomialMatrix.fromCoefficients([layer(), layer(), layer()]);
  const { Q, U, warnings } = complete(P, { method: 'null-space' });
  expect(warnings).toBeUndefined();
  expect(sizeOf(P.above(Q).mul(U).sub(PolynomialMatrix.identity(R, 5)))).toBeLessThan(1e-6);
});

it('has no doubt about a scalar identity with large coefficients', () => {
  const G = '1e60/((s + 1e3)^10*(s + 2e3)^11)';
  expect(answer('bezout', { G }).codes).toEqual([]);
});

it.each(['fraction', 'bezout', 'youla'])(
  '%s cuts a mode that is hidden within a tolerance',
  (name) => {
    const G = '[(s + 1.0000001)/((s + 1)*(s + 2)), 1/(s + 3)]';
    const poles = (tolerance?: number) => {
      const { Dl } = answer(name, {
        G,
        ...(name === 'fraction' && { side: 'left' }),
        tolerance,
      }).result;
      const [entry] = (Dl as RationalMatrix<number>).entries;
      return name === 'youla' ? entry.denominator.degree : entry.degree;
    };
    expect([poles(), poles(1e-5)]).toEqual([3, 2]);
  },
);
