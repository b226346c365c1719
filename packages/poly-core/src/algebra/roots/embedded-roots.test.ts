import { monicPolynomials, rootTwoField } from '@polymat/test-kit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  checkRoots,
  countUnstableRoots,
  isStable,
  polynomial,
  Polynomial,
  Q,
  Qi,
  roots,
  scalar,
  toComplex,
} from '../../index.js';
import { complexField } from '../fields/complex.js';

const field = rootTwoField();
const ofText = (text) => polynomial(field, text);

it('finds the Butterworth poles, and tells which roots are rational', () => {
  const found = roots(ofText('(s^2 + sqrt2*s + 1)*(3*s - 1)^2*(s^2 + 2*s + 5)*(s - sqrt2)')).roots;
  expect(
    found.map(({ re, im, multiplicity, exact }) => [
      re,
      im,
      multiplicity,
      exact && Qi.format(exact),
    ]),
  ).toEqual([
    [-1, -2, 1, '-1 - 2*i'],
    [-1, 2, 1, '-1 + 2*i'],
    [-Math.SQRT1_2, -Math.SQRT1_2, 1, undefined],
    [-Math.SQRT1_2, Math.SQRT1_2, 1, undefined],
    [1 / 3, 0, 2, '1/3'],
    [Math.SQRT2, 0, 1, undefined],
  ]);
});

it('decides stability exactly, on the boundary and beside it', () => {
  // (√2 − 1)²⁰⁰ is about 3e-77, and the difference of two numbers of 77 digits.
  const tiny = '(sqrt2 - 1)^200';
  expect(isStable(ofText('s^2 + sqrt2'))).toBe(false);
  expect(isStable(ofText(`s^2 + ${tiny}*s + sqrt2`))).toBe(true);
  expect(isStable(ofText(`s^2 - ${tiny}*s + sqrt2`))).toBe(false);
  expect(isStable(ofText('z^2 + sqrt2*z + 1'), 'discrete')).toBe(false);
  expect(isStable(ofText(`z^2 + sqrt2*z + 1 - ${tiny}`), 'discrete')).toBe(true);
  expect(countUnstableRoots(ofText(`(z - 1 - ${tiny})*(z - 1 + ${tiny})`), 'discrete')).toBe(1);
  expect(toComplex(field, scalar(field, tiny)).re / (Math.SQRT2 - 1) ** 200).toBeCloseTo(1, 12);
});

it.each(['continuous', 'discrete'] as const)(
  'counts with its conjugate what Q counts for their product: %s',
  (time) => {
    fc.assert(
      fc.property(monicPolynomials(field, 6), (p) => {
        const mirrored = p.map(field, (a) => a.compose(Polynomial.monomial(Q, 1, -1)));
        const norm = p.mul(mirrored).map(Q, (a) => a.coefficient(0));
        expect(countUnstableRoots(p, time) + countUnstableRoots(mirrored, time)).toBe(
          countUnstableRoots(norm, time),
        );
        expect(checkRoots('', p, roots(p, { time }).roots).holds).toBe(true);
      }),
    );
  },
);

it('has a check that rejects the roots of the conjugate', () => {
  expect(
    checkRoots('', ofText('s^2 + sqrt2*s + 1'), roots(ofText('s^2 - sqrt2*s + 1')).roots).holds,
  ).toBe(false);
});

it('serves a complex field', () => {
  const part = (a, bits) => field.embedding.approximate(a, bits).re;
  const approximate = ({ re, im }, bits) => ({ re: part(re, bits), im: part(im, bits) });
  const symbols = new Map([['sqrt2', { re: field.symbols.get('sqrt2'), im: field.zero }]]);
  const complex = {
    ...complexField('Q(sqrt2, i)', field, { embedding: { approximate } }),
    symbols,
  };
  const found = roots(polynomial(complex, '(s - sqrt2*i)*(s + sqrt2 + i)'));
  expect(found.roots.map(({ re, im }) => [re, im])).toEqual([
    [-Math.SQRT2, -1],
    [0, Math.SQRT2],
  ]);
  expect(found.stable).toBe(false);
});
