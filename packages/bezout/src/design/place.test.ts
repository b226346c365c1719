import {
  C,
  characteristicPolynomial,
  det,
  GF,
  minimalModel,
  points,
  polynomial,
  Q,
  Qi,
  R,
  RationalFunction,
  RationalMatrix,
  toFloats,
  transferMatrix,
  transferOf,
  withParameters,
  type Field,
  type Model,
} from '@polymat/poly-core';
import { models } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refusalOf } from '../precision/accuracy.fixtures.js';
import { closedLoopPolynomial } from '../feedback/loop.js';
import { placementError } from './rounding.js';
import { place, type PlaceResult } from './place.js';

/** det(I + K·G), cleared of the poles of the plant and of the controller. */
function loopPolynomial<T>(plant: Model<T>, { K, controller }: PlaceResult<T>) {
  const difference = det(
    RationalMatrix.identity(K.field, K.rows).add(K.mul(transferOf(plant))),
  ).det;
  const poles = characteristicPolynomial(minimalModel(plant).A.directSum(controller.A));
  return difference.mul(RationalFunction.of(poles)).numerator.monic();
}

const neededFor = <T>(plant: Model<T>) => place(plant, { deadbeat: true }).needed;
const codes = <T>({ warnings }: PlaceResult<T>) => warnings.map(({ code }) => code);

describe('place', () => {
  it('gives the unique controller of a scalar plant', () => {
    const result = place(transferMatrix(Q, '1/s^2'), { poles: points(Q, '[-1, -1+i, -1-i]') });
    expect(String(result.K)).toBe('[(4*s + 2)/(s + 3)]');
    expect(result).toMatchObject({ order: 1, needed: 3, warnings: [] });
  });

  it.each([Q, Qi] as Field<unknown>[])('places the poles of any plant in $name', (field) => {
    const property = fc.property(models(field, { states: 3 }), fc.nat(1), (plant, extra) => {
      const wanted = polynomial(field, `(s + 2)^${neededFor(plant) + extra}`);
      const result = place(plant, { polynomial: wanted });
      expect(String(loopPolynomial(plant, result))).toBe(String(wanted));
    });
    fc.assert(property, { numRuns: 12 });
  });

  it('places them in floating point', () => {
    const property = fc.property(models(Q), (plant) => {
      const [A, B, outputs, D] = [plant.A, plant.B, plant.C, plant.D].map((M) => toFloats(M, R));
      const needed = neededFor(plant);
      const wanted = polynomial(R, `(s + 2)^${needed}`);
      const rounded = { A, B, C: outputs, D };
      const { controller, order } = place(rounded, { polynomial: wanted });
      expect(order).toBe(needed - minimalModel(plant).A.rows);
      const found = closedLoopPolynomial(minimalModel(rounded), controller, {});
      expect(placementError(found, wanted)).toBeLessThan(1e-8);
    });
    fc.assert(property, { numRuns: 12 });
  });

  it('needs only a constant gain for a plant that no single input controls', () => {
    const plant = minimalModel(transferMatrix(Q, '[1/s, 0, 0; 0, 1/s, 0; 0, 0, 1/s]'));
    const result = place(plant, { polynomial: polynomial(Q, 's^3 + 2') });
    expect(result.order).toBe(0);
    expect(String(loopPolynomial(plant, result))).toBe('s^3 + 2');
    expect(codes(result)).toEqual(['unstable-poles', 'unstable-loop']);
  });

  it('keeps the controller of a real problem real in C', () => {
    const G = transferMatrix(C, '[1/(s^2 + 1), 1/(s - 1); 1/s, 2/(s - 1)]');
    const { controller } = place(G, {
      poles: points(C, '[-1.1+0.3*i, -0.7, -1.1-0.3*i, -2+i, -2-i, -3]'),
    });
    const { A, B, C: outputs, D } = controller;
    expect([A, B, outputs, D].flatMap((M) => M.entries).every(({ im }) => im === 0)).toBe(true);
  });

  it('designs for symbolic parameters', () => {
    const field = withParameters(Q, ['k', 'w']);
    const { K } = place(transferMatrix(field, 'k/s^2'), {
      polynomial: polynomial(field, '(s + w)^3'),
    });
    expect(K.equals(transferMatrix(field, '(3*w^2*s + w^3)/(k*(s + 3*w))'))).toBe(true);
  });

  it.each([Q, R] as Field<unknown>[])(
    'warns of controller modes that K hides, in $name',
    (field) => {
      const result = place(transferMatrix(field, '1/((s + 1)*(s + 3))'), {
        poles: points(field, '[-1, -3, -7]'),
      });
      expect([result.K.isZero(), codes(result)]).toEqual([true, ['hidden-modes']]);
    },
  );

  it('refuses what cannot be asked', () => {
    const G = transferMatrix(Q, '1/s^2');
    expect(() => place(G, { poles: points(Q, '[-1, -2]') })).toThrow(/at least 3/);
    expect(refusalOf(() => place(G, { poles: points(Q, '[-1, -2, i]') }))).toBe('bad-input');
    expect(refusalOf(() => place(G, { deadbeat: true, time: 'continuous' }))).toBe('bad-input');
    expect(refusalOf(() => place(G, {}))).toBe('bad-input');
    expect(refusalOf(() => place(transferMatrix(Q, 's'), { deadbeat: true }))).toBe('not-proper');
    expect(refusalOf(() => place(transferMatrix(GF(5), '1/s'), { deadbeat: true }))).toBe(
      'unsupported-field',
    );
  });
});
