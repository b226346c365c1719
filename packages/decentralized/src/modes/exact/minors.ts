import {
  characteristicPolynomial,
  complement,
  determinant,
  poll,
  polynomialGcd,
  rightCoprimeFraction,
  type Context,
  type Model,
  type Polynomial,
} from '@polymat/poly-core';
import type { Ports } from '../../plant/stations.js';
import { stationMinors } from '../splits.js';

/** The gcd of the stations' minors of [Dr; Nr], times the hidden modes. Al-Hamadi, theorem 3.2. */
export function fixedByMinors<T>(
  model: Model<T>,
  stations: readonly Ports[],
  context: Context,
): Polynomial<T> {
  const minors = stationMinors(stations);
  const { Nr, Dr } = rightCoprimeFraction(model, context);
  let common = determinant(Dr, context).monic();
  const hidden = characteristicPolynomial(model.A, context).quotient(common);
  for (const [k, { inputs, outputs }] of minors.entries()) {
    if (common.isOne()) break;
    poll(context, 'minors', k, minors.length);
    const rows = Dr.selectRows(complement(inputs, Dr.rows)).above(Nr.selectRows(outputs));
    common = polynomialGcd(common, determinant(rows, context), context);
  }
  return common.mul(hidden);
}
