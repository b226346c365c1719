import {
  check,
  defineCommand,
  input,
  isStateSpace,
  splitSystem,
  transferOf,
} from '@polymat/poly-core';
import { checkExpansionOfMatrix, checkExpansionOfModel } from '../checks/expansion.js';
import { markov } from '../systems/markov.js';

export const markovCommand = defineCommand({
  name: 'markov',
  summary: 'The Markov parameters of a proper system: G = D + G₁/s + G₂/s² + …',
  inputs: { system: input.system(), count: input.integer('how many of them') },
  example: { G: '[1/z, -1/(z*(z-1)*(z+2)); 2/z, -2*(z+1)/(z*(z-1)*(z+2)); 0, 1/(z-1)]', count: 6 },
  run: ({ system, count }, { context }) => markov(system, count, {}, context),
  verify({ system, count }, { D, markov: terms }, { context }) {
    const counted = check('there are count terms', terms.length === count);
    if (!isStateSpace(system)) {
      return [counted, checkExpansionOfMatrix(transferOf(system, context), [D, ...terms], context)];
    }
    const { proper } = splitSystem(system, context);
    return [
      counted,
      check('D is the feedthrough', D.equals(proper.D)),
      checkExpansionOfModel(proper, terms, context),
    ];
  },
});
