export type { ConstantData, FieldOption } from './arguments/data.js';
export type { OrderOptions } from './fitting/order.js';
export type { Realization } from './fitting/realization.js';
export type { ElementaryDivisor } from './jacobson/blocks.js';
export { jacobson, type JacobsonOptions, type JacobsonResult } from './jacobson/jacobson.js';
export { numericalNullSpace, numericalRank } from './kernels/numerical-rank.js';
export { plugin } from './plugin.js';
export { realizeSamples, type RealizeSamplesOptions } from './samples/realize-samples.js';
export {
  essentialPolynomials,
  type EssentialPolynomialsOptions,
  type EssentialPolynomialsResult,
} from './sequences/essential-polynomials.js';
export {
  realizeMarkov,
  type RealizeMarkovOptions,
  type RealizeMarkovResult,
} from './sequences/realize-markov.js';
export { descriptorModel, type DescriptorModel } from './systems/descriptor.js';
export { markov, type MarkovOptions, type MarkovResult } from './systems/markov.js';
export { minimality, type MinimalityOptions, type MinimalityResult } from './systems/minimality.js';
export { realize, type RealizeOptions, type RealizeResult } from './systems/realize.js';
