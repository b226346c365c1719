import { Matrix, qr, R, range, seededRandom, type Model } from '@polymat/poly-core';
import { ORDINARY_MODELS } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { checkFixedModes } from '../checks/fixed-modes.js';
import { ask, rejects } from '../plugin.fixtures.js';
import { fixedModes } from './fixed-modes.js';
import { pairings } from './pairings.js';

const FIRST_LOOP = [{ inputs: [1], outputs: [1] }];

/** Distinct poles in rotated coordinates. Input 2 alone drives the last, and output 1 alone sees it. */
function rotatedPlant(order: number, last: number): Model<number> {
  const random = seededRandom({ seed: order });
  const T = qr(Matrix.build(R, order, order, () => random.normal())).Q;
  const poles = range(order).map((k) => (k === order - 1 ? last : -1 - k));
  const isUpstream = (k: number) => k % 2 === 0 && k < order - 1;
  const B = Matrix.build(R, order, 2, (k, j) => Number((j === 0) === isUpstream(k)));
  const C = Matrix.build(R, 2, order, (i, k) =>
    Number(k === order - 1 ? i === 0 : (i === 0) === isUpstream(k)),
  );
  const A = T.mul(Matrix.diagonal(R, poles)).mul(T.transpose());
  return { A, B: T.mul(B), C: C.mul(T.transpose()), D: Matrix.zeros(R, 2, 2) };
}

describe('fixed modes in R', () => {
  it.each(Object.entries(ORDINARY_MODELS))('are those of Q for the family %s', (_, draw) => {
    for (const seed of range(1, 4)) {
      const request = { ...draw(seededRandom({ seed })), stations: FIRST_LOOP };
      const { modes, stabilizable, warnings } = ask('fixed-modes', { ...request, field: 'Q' });
      expect(ask('fixed-modes', { ...request, field: 'R' })).toMatchObject({
        modes: modes.map(({ re, im, multiplicity }) => ({ re, im, multiplicity })),
        stabilizable,
        warnings,
      });
      expect(rejects('fixed-modes', { ...request, field: 'R' }, () => ({}))).toBe(false);
    }
  });

  it.each([5, 110])('include one that a rotation of %i states has blurred, and say so', (order) => {
    const plant = rotatedPlant(order, 2);
    const result = fixedModes(plant);
    expect(result).toMatchObject({
      modes: [{ re: expect.closeTo(2, 9), im: 0, multiplicity: 1 }],
      certificates: [{ inputSide: [1], outputSide: [2] }],
      warnings: [{ code: 'unstable-fixed-modes' }, { code: 'near-cancellation' }],
    });
    expect(checkFixedModes(plant, result).filter(({ holds }) => !holds)).toEqual([]);
  });

  it('warn of it in the list of pairings too', () => {
    expect(pairings(rotatedPlant(5, 2))).toMatchObject({
      pairings: [{ stabilizable: false }, { stabilizable: true }],
      warnings: [{ code: 'near-cancellation' }],
    });
  });

  it('list once a hidden Jordan block that rounding has spread', () => {
    const T = qr(
      Matrix.from(R, [
        [1, 2, 3, 1],
        [4, 1, 0, 2],
        [2, 2, 5, 7],
        [1, 0, 3, 9],
      ]),
    ).Q;
    const J = Matrix.from(R, [
      [-1, 1, 1, 1],
      [0, -3, 1, 0],
      [0, 0, -3, 1],
      [0, 0, 0, -3],
    ]);
    const B = T.selectColumns([0]);
    const { modes } = fixedModes({ A: T.mul(J).mul(T.transpose()), B, C: B.transpose() });
    expect(modes).toEqual([{ re: expect.closeTo(-3, 9), im: 0, multiplicity: 3 }]);
  });

  it('are none where the unit of a state makes its input tiny', () => {
    const A = Matrix.diagonal(R, [-1 / 3, -40000 / 3, -7]);
    const B = Matrix.from(R, [
      [1e-14, 1e-15],
      [700, 300],
      [1, 5],
    ]);
    const C = Matrix.from(R, [
      [1e9, 700, 2],
      [1e8, -200, 1],
    ]);
    expect(fixedModes({ A, B, C })).toMatchObject({ modes: [], warnings: [] });
  });

  it('are none where short numbers couple a mode ever so weakly', () => {
    const G = '[1/(s-1), 1/(s-2); 1e-30/(s+3), 1/(s+1)]';
    expect(ask('fixed-modes', { G, field: 'R' })).toMatchObject({ modes: [], warnings: [] });
  });
});
