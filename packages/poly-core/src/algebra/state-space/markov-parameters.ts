import { poll, type Context } from '../../base/runtime/context.js';
import { chooseEngine } from '../fields/engine.js';
import type { Matrix } from '../matrices/matrix.js';
import { completeModel, type StateSpace } from './model.js';
import { modularMarkovParameters } from './modular-transfer.js';

/** C·B, C·A·B, …: `count` of them. */
export function markovParameters<T>(
  { A, B, C }: Pick<StateSpace<T>, 'A' | 'B' | 'C'>,
  count: number,
  context: Context = {},
): Matrix<T>[] {
  completeModel({ A, B, C });
  return chooseEngine(A.field, { generic: multiplyOut<T>, modular: modularMarkovParameters })(
    { A, B, C },
    count,
    context,
  );
}

function multiplyOut<T>({ A, B, C }: StateSpace<T>, count: number, context: Context): Matrix<T>[] {
  const parameters: Matrix<T>[] = [];
  let block = B;
  for (let k = 0; k < count; k++) {
    poll(context, 'Markov parameters', k, count);
    if (k > 0) block = A.mul(block, context);
    parameters.push(C.mul(block, context));
  }
  return parameters;
}
