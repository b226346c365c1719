import {
  C,
  constantInverse,
  exactValues,
  Matrix,
  matrixExponential,
  qr,
  R,
  range,
  seededRandom,
  stateSpace,
  transferMatrix,
} from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { checkSystemInvariants } from '../checks/results.js';
import { mcmillanDegree } from '../degree/mcmillan-degree.js';
import { systemInvariants } from '../structure/system-invariants.js';
import { failures } from '../systems.fixtures.js';
import { polesZeros } from './poles-zeros.js';

const codes = ({ warnings = [] }) => warnings.map(({ code }) => code);
const unit = (size: number, k: number) => Matrix.identity(R, size).selectColumns([k]);
const decisions = (found) => {
  const { degree, rank, stable, minimumPhase, infiniteZeroOrders, leftIndices } = found;
  const [poles, zeros] = [found.poles, found.zeros].map((roots) =>
    roots.map(({ multiplicity }) => multiplicity).sort(),
  );
  return { degree, rank, stable, minimumPhase, infiniteZeroOrders, leftIndices, poles, zeros };
};

/** Masses in a row, with springs of 17 digits. Its fast modes are localized. */
function chain(count: number, seed: number) {
  const random = seededRandom({ seed });
  const springs = [...range(count).map(() => 100 ** random.uniform()), 0];
  const K = Matrix.build(R, count, count, (i, j) =>
    i === j ? -springs[i] - springs[i + 1] : Math.abs(i - j) === 1 ? springs[Math.max(i, j)] : 0,
  );
  const top = Matrix.zeros(R, count, count).beside(Matrix.identity(R, count));
  const A = top.above(K.beside(K.scale(0.01)));
  return { A, B: unit(2 * count, count), C: unit(2 * count, count - 1).transpose() };
}

function sampled({ A, B, C }, period: number) {
  const size = A.rows;
  const held = matrixExponential(
    A.beside(B)
      .above(Matrix.zeros(R, 1, size + 1))
      .scale(period),
  );
  const states = range(size);
  return { A: held.select(states, states), B: held.select(states, [size]), C };
}

function rotated({ A, B, C }, seed: number) {
  const random = seededRandom({ seed });
  const { Q } = qr(Matrix.build(R, A.rows, A.rows, () => random.normal()));
  return { A: Q.mul(A).mul(Q.transpose()), B: Q.mul(B), C: C.mul(Q.transpose()) };
}

function expectAsInQ(system, options = {}) {
  const found = systemInvariants(system, options);
  expect(decisions(found)).toEqual(decisions(systemInvariants(exactValues(system), options)));
  expect(codes(found)).toEqual([]);
  expect(failures(checkSystemInvariants(system, found, options))).toEqual([]);
}

describe('rounded data in R', () => {
  it.each([1, 2, 3])('keep the localized modes of a chain of masses, seed %i', (seed) => {
    expectAsInQ(chain(16, seed));
    expect(mcmillanDegree(chain(16, seed), {}, { referee: false }).degree).toBe(32);
  });

  it.each([1, 2, 3])('keep the tiny Markov parameters of a sampled chain, seed %i', (seed) => {
    expectAsInQ(sampled(chain(6, seed), 0.02), { time: 'discrete' });
  });

  it.each([1, 2, 3])('lose a mode that a rotation has hidden, and name it, seed %i', (seed) => {
    const hiding = { A: '[-1, 1, 1; 0, -2, 1; 0, 0, -7]', B: '[0; 1; 0]', C: '[1, 0, 1]' };
    const system = rotated(stateSpace(R, hiding), seed);
    const found = systemInvariants(system);
    expect(found).toMatchObject({ degree: 2, zeros: [], infiniteZeroOrders: [2] });
    expect(found.inputDecouplingZeros[0].re).toBeCloseTo(-7, 10);
    expect(codes(found)).toEqual(['near-cancellation']);
    expect(found.warnings[0].message).toContain('the mode at -7');
    expect(failures(checkSystemInvariants(system, found))).toEqual([]);
    expect(codes(mcmillanDegree(system))).toEqual(['near-cancellation']);
  });

  it.each([1, 2, 3, 4])('never call a rotated integrator stable, seed %i', (seed) => {
    const plant = stateSpace(R, { A: '[0, 1; 0, -2]', B: '[1; 1]', C: '[1, 0]' });
    expect(polesZeros(rotated(plant, seed)).stable).toBe(false);
  });
});

describe.each([R, C])('typed data in $name', (field) => {
  it('give a multiple root once, on its own side of the boundary', () => {
    const found = polesZeros(transferMatrix(field, '[1/(z-0.999)^5]'), { time: 'discrete' });
    expect(found).toMatchObject({ stable: true, poles: [{ re: 0.999, im: 0, multiplicity: 5 }] });
    expect(mcmillanDegree(transferMatrix(field, '[(s+2)^19/(s+1)^20]')).degree).toBe(20);
  });
});

describe('the staircase, with a prime to follow', () => {
  const staircase = (system, time = 'continuous') =>
    polesZeros(system, { method: 'staircase', time });
  const T = Matrix.from(R, [
    [1, 1, 0, 1],
    [1, 2, 1, 1],
    [0, 1, 2, 1],
    [1, 1, 1, 3],
  ]);
  const dense = (A: string) => {
    const given = stateSpace(R, { A, B: '[0; 0; 1; 1]', C: '[1, 0, 0, 1]' });
    const inverse = constantInverse(T).map(Math.round);
    return { A: T.mul(given.A).mul(inverse), B: T.mul(given.B), C: given.C.mul(inverse) };
  };

  it('merges the ring of a Jordan block, and bounds its error', () => {
    const found = staircase(dense('[-2, 1, 0, 0; 0, -2, 1, 0; 0, 0, -2, 0; 0, 0, 0, 0]'));
    expect(found.poles).toMatchObject([
      { re: expect.closeTo(-2, 10), im: 0, multiplicity: 3 },
      { re: 0, im: 0, multiplicity: 1 },
    ]);
    expect(found.poles[0].error).toBeLessThan(1e-3);
    expect(found).toMatchObject({ stable: false, warnings: [] });
  });

  it('puts undamped modes on the axis, without a doubt', () => {
    const found = staircase(dense('[-1, 1, 0, 0; 0, 0, 1, 0; 0, -3, 0, 0; 0, 0, 0, -5]'));
    expect(found.poles.filter(({ re }) => re === 0)).toHaveLength(2);
    expect(found).toMatchObject({ stable: false, warnings: [] });
  });

  it('doubts a verdict whose error disc meets the boundary', () => {
    const found = staircase(transferMatrix(R, '[1/(z-0.999)^6]'), 'discrete');
    expect(found.poles).toMatchObject([{ multiplicity: 6 }]);
    expect(Math.abs(found.poles[0].re - 0.999)).toBeLessThan(found.poles[0].error);
    expect(codes(found)).toEqual(['ill-conditioned']);
  });
});

it('takes a model beyond quick exact work from doubles and a prime', () => {
  const size = 131;
  const A = Matrix.build(R, size, size, (i, j) => [-2.0001, 1][Math.abs(i - j)] ?? 0);
  const rod = { A, B: unit(size, 65), C: unit(size, 0).transpose() };
  const found = systemInvariants(rod);
  // Heat that enters in the middle leaves the 65 odd modes alone.
  expect(found).toMatchObject({ degree: 66, stable: true, warnings: [] });
  expect(found.inputDecouplingZeros).toHaveLength(65);
  expect(failures(checkSystemInvariants(rod, found))).toEqual([]);
});
