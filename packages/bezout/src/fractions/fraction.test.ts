import {
  GF,
  polynomialMatrix,
  Q,
  R,
  rightQuotient,
  stateSpace,
  toFloats,
  transferMatrix,
  type Field,
} from '@polymat/poly-core';
import { models, rationalMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fraction } from './fraction.js';

const BASILIO = '[-54.32*s, -47*s + 2; -48.5*s - 1.94, -42*s] / (s^2 + s - 2)';
const codes = ({ warnings }: { warnings: { code: string }[] }) => warnings.map(({ code }) => code);

describe('fraction', () => {
  it.each([Q, R] as Field<unknown>[])(
    "finds the order of Basilio and Moreira's example 1 in $name",
    (field) => {
      for (const method of ['auto', 'null-space'] as const) {
        expect(fraction(transferMatrix(field, BASILIO), { method })).toMatchObject({
          indices: [1, 2],
          order: 3,
        });
      }
    },
  );

  it("finds the left fraction of Kase's example 2", () => {
    const Nr = polynomialMatrix(Q, '[s+1, s+2; s+3, s+4]');
    const Dr = polynomialMatrix(Q, '[(s+1)*(s+3), 0; 0, (s+2)*(s+4)]');
    const { Dl, Nl } = fraction({ Nr, Dr }, { side: 'left', method: 'state-space' });
    expect(String(Dl)).toBe('[s^2 + 7*s + 12, 0; 0, s^2 + 3*s + 2]');
    expect(String(Nl)).toBe('[s + 4, s + 3; s + 2, s + 1]');
  });

  it.each([Q, GF(2), GF(5)] as Field<unknown>[])('has methods that agree in $name', (field) => {
    const property = fc.property(rationalMatrices(field, { size: 2 }), (G) => {
      const { Nr, Dr } = fraction(G);
      expect(rightQuotient(Nr, Dr).equals(G)).toBe(true);
      for (const method of ['null-space', 'state-space'] as const) {
        const { Dl, Nl } = fraction(G.transpose(), { side: 'left', method });
        expect(String(Dl.beside(Nl).transpose())).toBe(String(Dr.above(Nr)));
      }
    });
    fc.assert(property, { numRuns: 30 });
  });

  it('finds the exact indices and warnings in floating point', () => {
    const property = fc.property(
      models(Q),
      fc.constantFrom('auto', 'null-space'),
      (model, method) => {
        const [A, B, C, D] = [model.A, model.B, model.C, model.D].map((M) => toFloats(M, R));
        const [exact, rounded] = [fraction(model), fraction({ A, B, C, D }, { method })];
        expect(rounded.indices).toEqual(exact.indices);
        expect(codes(rounded).includes('cancellation')).toBe(exact.order < A.rows);
      },
    );
    fc.assert(property, { numRuns: 60 });
  });

  it.each([Q, R] as Field<unknown>[])(
    'tells a stable lost mode from an unstable one in $name',
    (field) => {
      const model = stateSpace(field, { A: '[0.5, 0; 0, 2]', B: '[0; 1]', C: '[1, 1]' });
      expect(codes(fraction(model))).toEqual(['cancellation', 'unstable-cancellation']);
      expect(codes(fraction(model, { time: 'discrete' }))).toEqual(['cancellation']);
      const [Nr, Dr] = ['s + 1', '(s + 1)*(s - 2)'].map((text) => polynomialMatrix(field, text));
      expect(codes(fraction({ Nr, Dr }))).toEqual(['cancellation']);
    },
  );

  it('keeps the dynamics of redundant inputs in one entry of the denominator', () => {
    const G = transferMatrix(R, '[1, 20000] / ((s + 100)*(s + 300)*(s + 2000))');
    const degrees = fraction(G).Dr.entries.map((entry) => entry.degree);
    expect(degrees.toSorted((a, b) => a - b)).toEqual([-1, 0, 0, 3]);
  });
});

describe.each(['auto', 'null-space'] as const)('fraction in R by %s', (method) => {
  it('has the exact indices of a fraction whose entries share poles', () => {
    const Nr = polynomialMatrix(R, '[1, 0, -1; 1, 1, 0; 0, 0, 1]');
    const Dr = polynomialMatrix(R, '[(s + 0.3)^2, 0, 0; 0, s + 0.3, 0; -s^2 - 0.6*s - 1.09, 0, 1]');
    expect(fraction({ Nr, Dr }, { side: 'left', method }).indices).toEqual([0, 1, 2]);
  });

  it('prints no term that is only rounding', () => {
    const G = transferMatrix(R, '[1/(s+1)^2, 1/((s+1)*(s+2)); 0, (s+3)/(s^3+2*s+1)]');
    const { Nr, Dr } = fraction(G, { method });
    expect([Nr, Dr].map((M) => M.get(1, 0).isZero())).toEqual([true, true]);
  });
});
