export { checkDecouplability } from './checks/decouplability.js';
export { decouple, type DecoupleOptions, type DecoupleResult } from './feedback/decouple.js';
export type { HiddenModes } from './feedback/hidden-modes.js';
export {
  interactorFeedback,
  type InteractorFeedbackOptions,
  type InteractorFeedbackResult,
} from './feedback/interactor-feedback.js';
export type { RoundedLoop } from './feedback/rounded-loop.js';
export type { KeepZeros } from './feedback/row-zeros.js';
export type { PoleOptions } from './plant/wanted-roots.js';
export {
  interactorFamily,
  type InteractorFamilyOptions,
  type InteractorFamilyResult,
  type KnownInteractor,
} from './interactors/family.js';
export {
  interactor,
  type InteractorForm,
  type InteractorOptions,
  type InteractorResult,
} from './interactors/interactor.js';
export { plugin } from './plugin.js';
export {
  decouplability,
  type DecouplabilityOptions,
  type DecouplabilityResult,
} from './precompensators/decouplability.js';
export {
  diagonalPrecompensator,
  type DiagonalPrecompensatorOptions,
  type DiagonalPrecompensatorResult,
} from './precompensators/diagonal.js';
export {
  precompensator,
  type Precompensator,
  type PrecompensatorOptions,
  type PrecompensatorResult,
} from './precompensators/precompensator.js';
export {
  regularize,
  type RegularizeOptions,
  type RegularizeResult,
} from './regularizing/regularize.js';
