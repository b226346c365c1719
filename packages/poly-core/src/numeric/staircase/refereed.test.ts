import { describe, expect, it } from 'vitest';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { controllablePart, minimalPart, observablePart } from '../../algebra/state-space/kalman.js';
import { completeModel } from '../../algebra/state-space/model.js';
import { R } from '../fields/floats.js';

const diagonal = (...poles: number[]) =>
  completeModel({
    A: Matrix.diagonal(R, poles),
    B: Matrix.build(R, poles.length, 1, () => 1),
    C: Matrix.build(R, 1, poles.length, () => 1),
  });

describe('minimal models in R', () => {
  it('keep two short poles that are closer than rounding can tell', () => {
    const model = diagonal(-1e-9, -1.00000001e-9, -1e6);
    expect(minimalPart(model)).toBe(model);
    expect(controllablePart(model).indices).toEqual([3]);
    expect(observablePart(model).model).toBe(model);
  });

  it('merge two rounded poles, and say so', () => {
    const codes: string[] = [];
    const model = diagonal(-1 / 3, -0.33333333333333337, -2);
    expect(minimalPart(model, { onWarning: ({ code }) => codes.push(code) }).A.rows).toBe(2);
    expect(codes).toEqual(['near-cancellation']);
  });
});
