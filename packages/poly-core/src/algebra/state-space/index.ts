export {
  controllablePart,
  minimalPart,
  minimalReduction,
  observablePart,
  type KalmanPart,
  type MinimalReduction,
} from './kalman.js';
export { krylovBasis, type KrylovBasis } from './krylov.js';
export { markovParameters } from './markov-parameters.js';
export { completeModel, dualModel, type Model, type StateSpace } from './model.js';
export { nilpotentGain } from './nilpotent-gain.js';
export type { SplitSystem } from './split.js';
