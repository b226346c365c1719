import { det, Q, RationalMatrix, stateSpace, transferMatrix } from '@polymat/poly-core';
import { rationalMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { system } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { inverse } from '../inverse/inverse.js';
import { EXACT_FIELDS, outcomeOf, resultOf } from '../pinverse.fixtures.js';
import { modelMatch } from './model-match.js';

const structure = 'feedback-and-feedforward';

function returnDifference<T>(G: RationalMatrix<T>, F: RationalMatrix<T>) {
  return RationalMatrix.identity(G.field, G.rows).add(G.mul(F));
}

function closedLoop<T>(G: RationalMatrix<T>, F: RationalMatrix<T>) {
  return inverse(returnDifference(G, F)).inverse.mul(G);
}

describe.each(EXACT_FIELDS)('modelMatch over $name', (field) => {
  const shaped = (rows: number, columns: number) =>
    rationalMatrices(field, { rows, columns, degree: 1 });
  const loops = rationalMatrices(field, { size: 2, degree: 1 }).chain((G) =>
    fc.tuple(fc.constant(G), shaped(G.columns, G.rows), shaped(G.columns, G.columns)),
  );

  it('reaches every closed loop that some compensators give', () => {
    fc.assert(
      fc.property(loops, ([G, feedback, feedforward]) => {
        fc.pre(!det(returnDifference(G, feedback)).det.isZero());
        const H = closedLoop(G, feedback);
        expect(closedLoop(G, modelMatch(G, H).F).equals(H)).toBe(true);
        const { F, K = expect.fail() } = modelMatch(G, H.mul(feedforward), { structure });
        expect(closedLoop(G, F).mul(K).equals(H.mul(feedforward))).toBe(true);
      }),
      { numRuns: 15 },
    );
  });
});

describe('modelMatch', () => {
  it('finds the improper feedback in section 6.4 of Jones, Karampetakis and Pugh (1998)', () => {
    const G = transferMatrix(Q, '[1/(s - 1), 0, 1; 0, 1/(s - 2), 0]');
    const H = transferMatrix(Q, '[-1, 1/2, 1 - s; -2, (1 - s)/2, 2 - 2*s]/(s + 1)');
    const result = modelMatch(G, H);
    expect(String(result.F.selectRows([1]))).toBe('[4, -s]');
    expect(result).toMatchObject({ proper: false, wellPosed: false, freedom: 2 });
  });

  it('finds proper compensators for their example with feedforward', () => {
    const [G, H] = ['[1/(s - 1), 2]', '[1, 1/(s + 1)]'].map((text) => transferMatrix(Q, text));
    const { F, K = expect.fail(), ...family } = modelMatch(G, H, { structure });
    expect(closedLoop(G, F).mul(K).equals(H)).toBe(true);
    expect(family).toMatchObject({ proper: true, wellPosed: true, freedom: 4 });
  });

  it('corrects example 7 of Vologiannidis and Karampetakis (2002)', () => {
    const G = '[z1 - 1, 0, 0; 0, z2 + 1, 0]/(z1 + z2 + 1)';
    const H = '[z1 - 1, 0, 0; 0, 1, 0]/(z1 - z2 - 1)';
    expect(resultOf('model-match', { G, H }).F).toEqual([
      ['(-2*z2 - 2)/(z1 - 1)', '0'],
      ['0', '(z1*z2 - z2^2 - 3*z2 - 2)/(z2 + 1)'],
      ['0', '0'],
    ]);
  });

  it('takes a plant in state space', () => {
    const plant = stateSpace(Q, { A: '1', B: '2', C: '1' });
    expect(String(modelMatch(plant, transferMatrix(Q, '2/(s + 5)')).F)).toBe('[3]');
  });

  it('needs feedforward to lower the rank', () => {
    const [G, H] = ['1/s', '0'].map((text) => transferMatrix(Q, text));
    expect(outcomeOf(() => modelMatch(G, H))).toBe('no-solution');
    expect(modelMatch(G, H, { structure }).K?.isZero()).toBe(true);
  });

  it('tells a proper feedback from a well-posed loop', () => {
    const result = modelMatch(transferMatrix(Q, '1'), transferMatrix(Q, 's'));
    expect(result).toMatchObject({ proper: true, wellPosed: false });
  });
});

describe('the loop of a model match', () => {
  it('is judged, with a model of F', () => {
    const { loop, controller } = modelMatch(system('1/(s - 1)'), '1/(s + 2)');
    expect(loop).toMatchObject({ stable: true, controllerStable: true });
    expect(String(controller.D)).toBe('[3]');
  });

  it('is not stable if F cancels an unstable zero', () => {
    const G = system('(s - 1)/(s + 1)');
    const { loop, warnings } = modelMatch(G, '1/2');
    expect(loop?.stable).toBe(false);
    expect(warnings.map(({ code }) => code)).toContain('unstable-loop');
  });
});
