import {
  constantInverse,
  Matrix,
  minimalModel,
  polynomialMatrix,
  Q,
  qr,
  R,
  seededRandom,
  toFloats,
} from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { interactor } from '../interactors/interactor.js';
import { answer, plants, units } from '../plants.fixtures.js';
import { decouplability } from '../precompensators/decouplability.js';

const integersOf = ({ degree, essentialOrders, infiniteZeroOrders, indices }) => ({
  degree,
  essentialOrders,
  infiniteZeroOrders,
  indices,
});

describe('the structure at infinity in R', () => {
  it('is the exact one, in mixed coordinates and wild units', () => {
    const exponents = fc.array(fc.integer({ min: -6, max: 6 }), { minLength: 3, maxLength: 5 });
    fc.assert(
      fc.property(plants(Q), exponents, fc.integer({ min: -4, max: 4 }), (G, powers, pace) => {
        const exact = minimalModel(G);
        const [A, B, C, D] = [exact.A, exact.B, exact.C, exact.D].map((M) => toFloats(M, R));
        const random = seededRandom({ seed: pace + 5 });
        const T = qr(Matrix.build(R, A.rows, A.rows, () => random.normal())).Q;
        const [S, U, Y] = [A.rows, B.columns, C.rows].map((size) => units(R, powers, size));
        const [there, back] = [S.mul(T), T.transpose().mul(constantInverse(S, { tolerance: 0 }))];
        const plant = {
          A: there
            .mul(A)
            .mul(back)
            .scale(10 ** pace),
          B: there
            .mul(B)
            .mul(U)
            .scale(10 ** pace),
          C: Y.mul(C).mul(back),
          D: Y.mul(D).mul(U),
        };
        const { verdict, relativeDegrees } = decouplability(G);
        expect(decouplability(plant)).toMatchObject({ verdict, relativeDegrees });
        if (verdict === 'impossible') return;
        expect(integersOf(interactor(plant))).toEqual(integersOf(interactor(G)));
        expect(integersOf(interactor(toFloats(G, R)))).toEqual(integersOf(interactor(G)));
      }),
      { numRuns: 40 },
    );
  });

  it.each(['auto', 'riccati', 'pseudoinverse'])(
    'has the all-pass form in wild units, by %s',
    (method) => {
      const G = '[1e7/(s+0.01), 1e3/(s+0.02); 1e-2/(s+0.03), 1e-6/(s+0.04)]';
      const [exact, rounded] = ['Q', 'R'].map(
        (field) => answer('interactor', { G, form: 'all-pass', method, field }).L,
      );
      const at = (L) => polynomialMatrix(R, L).evaluate(0.5).entries;
      at(rounded).forEach((value, k) => expect(value / at(exact)[k]).toBeCloseTo(1, 9));
    },
  );

  it('sees through noise at the given tolerance', () => {
    const G = '[1/(s+1), 1/(s+2); 1/(s+3), 1.000000001/(s+4)]';
    expect(answer('interactor', { G, field: 'R' }).indices).toEqual([1, 1]);
    expect(answer('interactor', { G, field: 'R', tolerance: 1e-7 }).indices).toEqual([1, 3]);
  });

  it('takes no pivot of the all-pass limit from noise', () => {
    const G = '[1/s, 2/s, 0; 3/s, 6.00000000001/s, 1/s]';
    const { K } = answer('interactor', { G, field: 'R', tolerance: 1e-8, form: 'all-pass' });
    expect(K.map((row) => row.map(Number))).toEqual([
      [1, 2, 0],
      [0, 0, 1],
    ]);
  });

  it('takes a leading coefficient that is only rounding for zero', () => {
    const degreeWith = (a) => answer('interactor', { G: `(${a}*s + 1)/(s^2 + s + 1)`, field: 'R' });
    expect(degreeWith(2 ** -53)).toMatchObject({ degree: 2, warnings: ['near-cancellation'] });
    expect(degreeWith(1e-17)).toMatchObject({ degree: 1, warnings: [] });
  });
});
