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
