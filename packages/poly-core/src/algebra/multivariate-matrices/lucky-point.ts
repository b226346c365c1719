import { tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { probe } from '../../plugin/checks/probe.js';
import type { Field } from '../fields/field.js';
import { MultivariatePoint } from '../multivariate/point.js';

/** The first result at a random point that is not `undefined`, which calls the point unlucky. */
export function atLuckyPoint<T, Result>(
  { field, variableCount }: { readonly field: Field<T>; readonly variableCount: number },
  compute: (at: MultivariatePoint<T>) => Result | undefined,
  context: Context,
): Result {
  for (let attempt = 0; ; attempt++) {
    poll(context, 'attempts', attempt);
    const source = probe(field, context, attempt);
    const coordinates = tabulate(variableCount, () => source.elsewhere().point);
    const at = new MultivariatePoint<T>(source.field, coordinates, (a) => source.constant(a));
    try {
      const result = compute(at);
      if (result !== undefined) return result;
    } catch (error) {
      // The prime of the point may divide a denominator.
      if (!(error instanceof PolymatError && error.code === 'bad-input')) throw error;
    }
  }
}
