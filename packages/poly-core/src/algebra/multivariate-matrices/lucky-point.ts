import { tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import type { Field } from '../fields/field.js';
import { MultivariatePoint } from '../multivariate/point.js';
import { embeddingOf, WARY_ATTEMPT } from '../parameters/random-image.js';

/** The first result at a random point that is not `undefined`, which calls the point unlucky. */
export function atLuckyPoint<T, Result>(
  { field, variableCount }: { readonly field: Field<T>; readonly variableCount: number },
  compute: (at: MultivariatePoint<T>) => Result | undefined,
  context: Context,
): Result {
  for (let attempt = 0; ; attempt++) {
    poll(context, 'attempts', attempt);
    const embedding = embeddingOf(field, context, WARY_ATTEMPT + attempt);
    const coordinates = tabulate(variableCount, () => embedding.draw());
    const at = new MultivariatePoint<T>(embedding.target, coordinates, (a) => embedding.image(a));
    try {
      const result = compute(at);
      if (result !== undefined) return result;
    } catch (error) {
      // The prime of the point may divide a denominator.
      if (!(error instanceof PolymatError && error.code === 'bad-input')) throw error;
    }
  }
}
