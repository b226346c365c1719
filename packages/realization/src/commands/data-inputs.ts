import { input, type InputType } from '@polymat/poly-core';

/** The impulse response of Adukov (2013), example 1. */
export const EXAMPLE_SEQUENCE = [
  '[1, 0; 2, 0; 0, 1]',
  '[0, 0; 0, -2; 0, 1]',
  '[0, -1; 0, 0; 0, 1]',
  '[0, 1; 0, -4; 0, 1]',
  '[0, -3; 0, 4; 0, 1]',
  '[0, 5; 0, -12; 0, 1]',
];

/** The inputs by which a fit gets its order. */
export function orderInputs(): {
  order: InputType<number | undefined>;
  estimateOrder: InputType<boolean | undefined>;
} {
  return {
    order: input.optional(input.integer('in R and C, the number of states, in place of the rank')),
    estimateOrder: input.optional(
      input.flag('take the order of noisy data at the widest gap in the singular values'),
    ),
  };
}
