import { GF, Matrix, Q, stateSpace, transferMatrix } from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EXACT_FIELDS, hidingModels, transferMatrices } from '../systems.fixtures.js';
import { invariantZeros } from './invariant-zeros.js';
import { polesZeros } from './poles-zeros.js';

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const summary = (result) => ({
  ...Object.fromEntries(
    Object.entries(result)
      .filter(([name]) => !Array.isArray(result[name]))
      .map(([name, value]) => [name, String(value)]),
  ),
  warnings: codes(result),
});

describe.each(EXACT_FIELDS)('the methods of polesZeros over $name', (field) => {
  it('agree, and numerator declines exactly without full column rank', () => {
    fc.assert(
      fc.property(fc.oneof(transferMatrices(field), hidingModels(field)), (system) => {
        const result = polesZeros(system);
        expect(summary(polesZeros(system, { method: 'smith' }))).toEqual(summary(result));
        const byNumerator = () => polesZeros(system, { method: 'numerator' });
        if (result.rank < (system.D ?? system).columns)
          expect(byNumerator).toThrow(/full column rank/);
        else expect(summary(byNumerator())).toEqual(summary(result));
      }),
    );
  });

  it('find the same invariant zeros by nulling the outputs as in the system matrix', () => {
    fc.assert(
      fc.property(hidingModels(field), (model) => {
        const { rank, invariantZeroPolynomial } = polesZeros(model, { method: 'smith' });
        expect(String(invariantZeros(model, rank, {}))).toBe(String(invariantZeroPolynomial));
      }),
    );
  });

  it('do not see an invertible E', () => {
    fc.assert(
      fc.property(hidingModels(field), (model) => {
        const E = Matrix.identity(field, model.A.rows).map((entry, i, j) =>
          j === i + 1 ? field.one : entry,
        );
        const descriptor = { ...model, E, A: E.mul(model.A), B: E.mul(model.B) };
        expect(summary(polesZeros(descriptor))).toEqual(summary(polesZeros(model)));
      }),
    );
  });
});

it.each(['auto', 'smith', 'numerator'])(
  '%s finds the zero of Kase and Mutoh, example 2',
  (method) => {
    const model = stateSpace(Q, {
      A: '[0, 0, 0, 0; 0, 0, 1, 0; 0, 0, 0, 1; 0, 0, 0, 0]',
      B: '[1, 0; 0, 0; 0, 0; 0, 1]',
      C: '[1, 0, 0, 0; 1, -1, 1, 0; 1, 0, 0, 0]',
    });
    expect(polesZeros(model, { method, time: 'discrete' })).toMatchObject({
      rank: 2,
      poles: [{ re: 0, im: 0, multiplicity: 4 }],
      invariantZeros: [{ re: 1, im: 0, multiplicity: 1 }],
      stable: true,
      minimumPhase: false,
    });
  },
);

it('does not take a mode that is hidden twice over for one that is hidden both ways', () => {
  const model = stateSpace(Q, { A: '[2, 0; 0, 2]', B: '[1; 0]', C: '[0, 1]' });
  expect(summary(polesZeros(model))).toMatchObject({
    inputDecouplingPolynomial: 's - 2',
    outputDecouplingPolynomial: 's - 2',
    inputOutputDecouplingPolynomial: '1',
    stable: 'true',
    warnings: ['unstable-cancellation'],
  });
});

it('reads a descriptor model with a singular E', () => {
  const model = stateSpace(Q, {
    E: '[1, 0, 0; 0, 0, 1; 0, 0, 0]',
    A: '[-3, 0, 0; 0, 1, 0; 0, 0, 1]',
    B: '[0; 0; -1]',
    C: '[1, 1, 2]',
  });
  expect(summary(polesZeros(model))).toMatchObject({
    zeroPolynomial: 's + 2',
    invariantZeroPolynomial: 's^2 + 5*s + 6',
    inputDecouplingPolynomial: 's + 3',
    warnings: ['improper'],
  });
});

it.each([
  ['[(s + 1 + 1e-30)/((s + 1)*(s + 2))]', 'continuous', ['fragile']],
  ['[1/((s + 1e-12)*(s + 2))]', 'continuous', ['fragile']],
  ['[1/(s^2 - s + 1 - 1e-30)]', 'discrete', ['fragile']],
  ['[1/(s^2 - s + 1)]', 'discrete', []],
  ['[1/(s^2 + 2), 0; 0, s^2 + 2]', 'continuous', ['improper']],
])('warns of near misses only: %s in %s time', (G, time, wanted) => {
  expect(codes(polesZeros(transferMatrix(Q, G), { time }))).toEqual(wanted);
});

it('gives polynomials alone in GF(p)', () => {
  const result = polesZeros(transferMatrix(GF(5), '[(s + 7)/(s^2 + 1)]'));
  expect(summary(result)).toEqual({
    rank: '1',
    polePolynomial: 's + 3',
    zeroPolynomial: '1',
    warnings: [],
  });
});
