import { models } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  constantRank,
  controllablePart,
  controllerForm,
  frobeniusNorm,
  Matrix,
  Q,
  R,
  rationalToNumber,
  stateSpace,
  sum,
} from '../../index.js';
import { EXACT_FIELDS } from '../forms/fields.fixtures.js';
import fc from 'fast-check';

describe.each(EXACT_FIELDS)('controllerForm over $name', (field) => {
  it('restricts the model to its controllable subspace, in chains', () => {
    fc.assert(
      fc.property(models(field), (given) => {
        const { model, T, indices } = controllerForm(given);
        expect(indices).toEqual(controllablePart(given).indices);
        expect(given.A.mul(T).equals(T.mul(model.A)) && given.B.equals(T.mul(model.B))).toBe(true);
        expect(constantRank(T)).toBe(sum(indices));

        const ends = indices.map((_, k) => sum(indices.slice(0, k + 1)) - 1);
        const rows = model.A.beside(model.B);
        const units = Matrix.identity(field, rows.columns);
        for (let i = 0; i < rows.rows; i++) {
          if (!ends.includes(i))
            expect(rows.selectRows([i]).equals(units.selectRows([i + 1]))).toBe(true);
        }
      }),
      { numRuns: 25 },
    );
  });
});

it('has the exact indices and small residuals in R', () => {
  fc.assert(
    fc.property(models(Q), (exact) => {
      const [A, B, C] = [exact.A, exact.B, exact.C].map((M) => M.convert(R, rationalToNumber));
      const { model, T, indices } = controllerForm({ A, B, C });
      const error = A.mul(T)
        .beside(B)
        .sub(T.mul(model.A.beside(model.B)));
      expect(indices).toEqual(controllerForm(exact).indices);
      expect(frobeniusNorm(error)).toBeLessThanOrEqual(1e-9 * frobeniusNorm(T));
    }),
  );
});

it('is the companion form for one input', () => {
  const { model } = controllerForm(
    stateSpace(Q, { A: '[-1, 0; 0, -2]', B: '[1; 1]', C: '[1, -1]' }),
  );
  expect([model.A, model.B, model.C].map(String)).toEqual(['[0, 1; -2, -3]', '[0; 1]', '[1, 0]']);
});
