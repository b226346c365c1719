import type { Matrix } from '../matrices/matrix.js';
import { poll, type Context } from '../runtime/context.js';
import type { StateSpace } from './system.js';

/** C·B, C·A·B, …: `count` of them. */
export function markovParameters<T>(
  { A, B, C }: Pick<StateSpace<T>, 'A' | 'B' | 'C'>,
  count: number,
  context: Context = {},
): Matrix<T>[] {
  const parameters: Matrix<T>[] = [];
  let block = B;
  for (let k = 0; k < count; k++) {
    poll(context, 'Markov parameters', k, count);
    if (k > 0) block = A.mul(block, context);
    parameters.push(C.mul(block, context));
  }
  return parameters;
}
