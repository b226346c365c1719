import {
  check,
  defineCommand,
  exactValues,
  input,
  Polynomial,
  PolynomialMatrix,
  range,
  sum,
  type Matrix,
} from '@polymat/poly-core';
import { checkDeterminantIs, checkLimit } from '../plant/identities.js';
import { exactScalar } from '../floating/moduli.js';
import { powersOfS } from '../infinity/leading-rows.js';
import { plantOf } from '../plant/plant.js';
import { delayColumns } from '../infinity/series.js';
import { diagonalPrecompensator, lags } from '../precompensators/diagonal.js';
import { matchRows } from '../precompensators/matching.js';

export const diagonalPrecompensatorCommand = defineCommand({
  name: 'diagonal-precompensator',
  summary: 'The fewest integrators at the inputs that make the interactor diagonal',
  inputs: {
    system: input.system('a proper square plant'),
    pole: input.optional(input.constant('the pole of the lags; 0 by default')),
  },
  methods: { iteration: 'algorithm 3.2 of Gibbens, Schwartz and Fu (1993)' },
  example: { G: '[a/(s+1), b/s^2; c/s, d/(s+2)^2]' },
  run: ({ system, pole }, { method, time, context }) =>
    diagonalPrecompensator(system, { pole, method, time }, context),
  verify({ system, pole }, result, { field, context }) {
    const { series, sensitivities, round } = plantOf(system, { entries: true }, context);
    const { exists, integrators, order, relativeDegrees, Gc, L, K, determinant } = result;
    const delayed = {
      field,
      series: delayColumns(series, integrators),
      sensitivities: () => delayColumns(sensitivities(), integrators),
    };
    const lag = Polynomial.linear(series.field, exactScalar(field, pole ?? field.zero));
    const claimed = exactValues(Polynomial.constant(field, determinant));
    const { columns } = matchRows(K);
    return [
      check(
        'Gc and L hold the counts',
        order === sum(integrators) &&
          Gc.equals(round(lags(lag, integrators))) &&
          L.equals(powersOfS(field, relativeDegrees)),
      ),
      // Each lag has the limit 1 once it is multiplied by s.
      checkLimit('K is the limit of L*G*Gc', delayed, { L, K }, context),
      checkDeterminantIs(
        'determinant is det K',
        field,
        PolynomialMatrix.of(exactValues(K)),
        claimed,
        context,
      ),
      check('exists if det K is not zero', exists === !field.isZero(determinant)),
      check(
        'the pattern of K allows full rank, and would not with fewer integrators',
        new Set(columns).size === K.rows &&
          columns.every((j, i) => j >= 0 && !field.isZero(K.get(i, j))) &&
          areLeast(K, columns, integrators),
      ),
    ];
  },
  present: (result, { field }) => ({
    ...result,
    determinant: Polynomial.constant(field, result.determinant),
  }),
});

/**
 * Taking an integrator from an input lowers the relative degree of each row that leads with it, and so
 * takes one from the input that matches this row. That must always end at an input that has none.
 */
function areLeast<T>(
  K: Matrix<T>,
  columns: readonly number[],
  integrators: readonly number[],
): boolean {
  const pinned = new Set(range(K.columns).filter((j) => integrators[j] === 0));
  for (const column of pinned) {
    K.row(columns.indexOf(column)).forEach((a, j) => {
      if (!K.field.isZero(a)) pinned.add(j);
    });
  }
  return pinned.size === K.columns;
}
