import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  C,
  checkRoots,
  countUnstableRoots,
  GF,
  hasNearMiss,
  isStable,
  polynomial,
  Polynomial,
  polynomialRing,
  productOf,
  Q,
  Qi,
  R,
  rational,
  roots,
  type Root,
} from '../../index.js';

const over = (text: string) => polynomial(Q, text);
const exactValues = (list: Root[]) => list.map(({ exact }) => exact && Qi.format(exact));
const product = (count: number, factor: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => `(${factor(k + 1)})`).join('*');
const refusal = (code: string) => expect.objectContaining({ code });

function expectNear(list: Root[], wanted: number[][]) {
  expect(list).toHaveLength(wanted.length);
  for (const [re, im] of wanted) {
    const error = Math.min(...list.map((root) => Math.hypot(root.re - re, root.im - im)));
    expect(error).toBeLessThanOrEqual(2e-15 * Math.hypot(re, im));
  }
}

describe('roots in Q and Q(i)', () => {
  it('recovers Gaussian rational roots, their multiplicities and their sides', () => {
    const part = fc.tuple(fc.integer({ min: -5, max: 5 }), fc.constantFrom(1, 3, 5, 10 ** 15));
    const points = fc
      .tuple(part, part)
      .map(([re, im]) => ({ re: rational(...re), im: rational(...im) }));
    const lists = fc.uniqueArray(fc.tuple(points, fc.integer({ min: 1, max: 3 })), {
      selector: ([z]) => Qi.format(z),
      maxLength: 5,
    });
    fc.assert(
      fc.property(lists, (list) => {
        const powers = list.map(([z, m]) => Polynomial.linear(Qi, z).pow(m));
        const p = productOf(polynomialRing(Qi), powers);
        const found = roots(p).roots.map(
          ({ exact, multiplicity }) => `${exact && Qi.format(exact)} ${multiplicity}`,
        );
        expect(found.sort()).toEqual(list.map(([z, m]) => `${Qi.format(z)} ${m}`).sort());
        const count = (isUnstable: (z: typeof Qi.one) => boolean) =>
          list.reduce((total, [z, m]) => total + (isUnstable(z) ? m : 0), 0);
        expect(countUnstableRoots(p)).toBe(count((z) => Q.compare(z.re, Q.zero) >= 0));
        expect(countUnstableRoots(p, 'discrete')).toBe(
          count((z) => Q.compare(Qi.mul(z, Qi.conjugate(z)).re, Q.one) >= 0),
        );
      }),
    );
  });

  it('gives conjugate lists that pass their check, for coefficients of wild sizes', () => {
    const sized = fc
      .tuple(fc.integer({ min: -9, max: 9 }), fc.constantFrom(0n, 0n, 5n, 40n))
      .map(([digit, decades]) => rational(BigInt(digit) * 10n ** decades));
    fc.assert(
      fc.property(fc.array(sized, { maxLength: 14, size: 'max' }), (lower) => {
        const p = new Polynomial(Q, [...lower, rational(7)]);
        const list = roots(p).roots;
        expect(checkRoots('roots', p, list).holds).toBe(true);
        const keys = (sign: number) => list.map(({ re, im }) => `${re} ${sign * im}`).sort();
        expect(keys(-1)).toEqual(keys(1));
      }),
    );
  });

  it('is exact on Wilkinson’s polynomial, and names no root once that is disturbed', () => {
    const text = product(30, (k) => `s - ${k}`);
    expect(exactValues(roots(over(text)).roots)).toEqual(
      Array.from({ length: 30 }, (_, k) => `${k + 1}`),
    );
    const disturbed = roots(over(`${text} + 1e-80`)).roots;
    expectNear(
      disturbed,
      Array.from({ length: 30 }, (_, k) => [k + 1, 0]),
    );
    expect(disturbed.some(({ exact, im }) => exact || im !== 0)).toBe(false);
  });

  it('reaches full precision on a multiple root that is split', () => {
    const angles = Array.from({ length: 24 }, (_, k) => (Math.PI * (2 * k + 1)) / 24);
    const wanted = angles.map((angle) => [Math.cos(angle) / 100 - 1, Math.sin(angle) / 100]);
    expectNear(roots(over('(s + 1)^24 + 1e-48')).roots, wanted);
  });

  it('separates roots that no double tells apart', () => {
    expect(roots(over('(s - 1)^2 - 2e-700')).roots).toEqual([
      { re: 1, im: 0, multiplicity: 1 },
      { re: 1, im: 0, multiplicity: 1 },
    ]);
    expect(exactValues(roots(over('(s - 1)^2 - 1e-80')).roots).sort()).toEqual(
      [`${10n ** 40n + 1n}/${10n ** 40n}`, `${10n ** 40n - 1n}/${10n ** 40n}`].sort(),
    );
  });

  it('finds a rational root with a long denominator among irrational ones', () => {
    const list = roots(over('(3^200*s - 2^316)*(s^2 - 2)')).roots;
    expect(exactValues(list)).toEqual([undefined, `${2n ** 316n}/${3n ** 200n}`, undefined]);
  });

  it('puts roots on an axis exactly there, and gives tiny parts their digits', () => {
    const list = roots(polynomial(Qi, '(s^2 - 2)*(s^2 + 3)*(s - 1 - i)')).roots;
    expect(list.map(({ re, im }) => [re, im])).toEqual([
      [-Math.SQRT2, 0],
      [0, -Math.sqrt(3)],
      [0, Math.sqrt(3)],
      [1, 1],
      [Math.SQRT2, 0],
    ]);
    expect(roots(over('s^2 + 1e-90*s + 2')).roots[0].re / -5e-91).toBeCloseTo(1, 14);
  });

  it.each([
    ['s^2 + 1e-90*s + 2', 'continuous', 0],
    ['s^2 - 1e-90*s + 2', 'continuous', 2],
    ['s*(s^2 + 2)^2*(s^2 - 3)*(s + 1)', 'continuous', 6],
    ['(s^2 + 2)*(s^2 + 1e-60*s + 2)', 'continuous', 2],
    ['s^7 - 1 + 1e-90', 'discrete', 0],
    ['s^7 - 1', 'discrete', 7],
    ['s*(s^2 + s/3 + 1)*(s^2 - 3*s + 1)', 'discrete', 3],
  ] as const)('counts the unstable roots of %s in %s time', (text, time, count) => {
    expect(countUnstableRoots(over(text), time)).toBe(count);
    expect(roots(over(text), { time }).stable).toBe(count === 0);
  });

  it('serves the whole range of doubles, and beyond it decides stability alone', () => {
    expectNear(roots(over('(s + 1e300)*(s^2 + 4e-600)')).roots, [
      [-1e300, 0],
      [0, 2e-300],
      [0, -2e-300],
    ]);
    const p = over('s^2 + 1e400*s + 1');
    expect(() => roots(p)).toThrow(refusal('limit'));
    expect(isStable(p)).toBe(true);
  });

  it('gives a constant no roots, and refuses what has no list of them', () => {
    expect(roots(over('3'))).toEqual({ roots: [], stable: true });
    expect(() => roots(over('0'))).toThrow(refusal('bad-input'));
    expect(() => roots(polynomial(GF(3), 's'))).toThrow(refusal('unsupported-field'));
    expect(() => roots(over('s^100000 + 2'))).toThrow(refusal('limit'));
    expect(() => roots(over('s^9 + s + 1'), {}, { deadline: 0 })).toThrow(refusal('limit'));
  });
});

describe('roots in R and C', () => {
  it('gives the roots of a nearby polynomial', () => {
    const values = fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 9 });
    fc.assert(
      fc.property(values, (lower) => {
        const real = new Polynomial(R, [...lower, 0.3]);
        const complex = real.map(C, (re, k) => ({ re, im: k % 3 }));
        expect(checkRoots('R', real, roots(real).roots).residual).toBeLessThan(1e-12);
        expect(checkRoots('C', complex, roots(complex).roots).residual).toBeLessThan(1e-12);
      }),
    );
  });

  it('keeps roots that are far smaller than the rest', () => {
    const list = roots(polynomial(R, '(s + 1e-40)*(s + 1e-20)*(s + 1)*(s + 1e30)')).roots;
    [-1e30, -1, -1e-20, -1e-40].forEach((re, k) => expect(list[k].re / re).toBeCloseTo(1, 10));
  });

  it('takes short numbers as typed, and a root within a given tolerance as on the boundary', () => {
    expect(isStable(polynomial(R, 's^2 + 1e-15*s + 1'))).toBe(true);
    expect(isStable(polynomial(R, 's^2 + 1e-20*s + 1e-40'))).toBe(true);
    expect(isStable(polynomial(R, 's - 0.9999'), 'discrete')).toBe(true);
    expect(isStable(polynomial(R, 's - 0.9999'), 'discrete', { tolerance: 1e-3 })).toBe(false);
  });
});

describe('checkRoots', () => {
  const p = over('(s^2 - 2e-20)*(s - 3)^2*(s + 1e9)');
  const list = roots(p).roots;
  const holds = (spoiled: Root[]) => checkRoots('roots', p, spoiled).holds;

  it('rejects any root that is slightly off', () => {
    expect(holds(list)).toBe(true);
    list.forEach(({ re, im, multiplicity }, k) => {
      expect(holds(list.with(k, { re: re * (1 + 1e-11), im, multiplicity }))).toBe(false);
    });
  });

  it('rejects a missing root, a moved multiplicity, a wrong order and a false exact value', () => {
    expect(holds(list.slice(1))).toBe(false);
    expect(holds(list.map((root, k) => ({ ...root, multiplicity: k === 0 ? 2 : 1 })))).toBe(false);
    expect(holds(list.toReversed())).toBe(false);
    const exact = { re: rational(3n * 10n ** 30n + 1n, 10n ** 30n), im: Q.zero };
    expect(holds(list.with(3, { ...list[3], exact }))).toBe(false);
  });
});

it.each([
  ['(s + 1)*(s^2 - 2)', '(s^2 - 2)*s', 'continuous', false],
  ['(s + 1)*(s^2 - 2)', 's^2 - 2 - 1e-40', 'continuous', true],
  ['(s + 1)*(s + 1 + 1e-12)', '1', 'continuous', true],
  ['s + 1', 's^2 + 1e-30*s + 1', 'continuous', true],
  ['s^2 + s/3 + 1', 's - 1', 'discrete', false],
  ['s^2 + s/3 + 1 - 1e-30', '1', 'discrete', true],
] as const)('hasNearMiss tells near from exact for %s and %s', (poles, zeros, time, wanted) => {
  const lists = [poles, zeros].map(over).map((p) => ({ polynomial: p, roots: roots(p).roots }));
  expect(hasNearMiss(lists, 1e-9, time)).toBe(wanted);
});
