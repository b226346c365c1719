export { plugin } from './plugin.js';
export {
  observer,
  stateFeedback,
  type ObserverResult,
  type Placement,
  type PlacementOptions,
  type StateFeedbackResult,
} from './placement/state-feedback.js';
export type { PairLike } from './problem/pair.js';
export type { Design } from './problem/design.js';
export type { WeightLike } from './problem/weights.js';
export {
  kalman,
  lqr,
  type KalmanOptions,
  type KalmanResult,
  type LqrOptions,
  type LqrResult,
  type ProvedPoles,
} from './quadratic/lqr.js';
export { lqg, type LqgOptions, type LqgResult } from './lqg/lqg.js';
export type { LqgWeights } from './lqg/problem.js';
export { innerOuter, type InnerOuter } from './factors/inner-outer.js';
export {
  normalizedFraction,
  type NormalizedFraction,
  type NormalizedFractionOptions,
} from './factors/normalized.js';
export type { FilterLike } from './shaping/filters.js';
export { loopShape, type LoopShapeDesign, type LoopShapeOptions } from './shaping/loop-shape.js';
export { mixedSensitivity, type MixedSensitivityOptions } from './shaping/mixed-sensitivity.js';
export type { GeneralizedOptions } from './synthesis/generalized-plant.js';
export { h2, type H2Design } from './synthesis/h2.js';
export { hinf, type HinfOptions } from './synthesis/hinf.js';
export type { HinfDesign } from './synthesis/least-gamma.js';
