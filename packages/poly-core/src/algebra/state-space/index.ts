export {
  controllablePart,
  minimalPart,
  minimalReduction,
  observablePart,
  type KalmanPart,
  type MinimalReduction,
} from './kalman.js';
export { markovParameters } from './markov-parameters.js';
export { nilpotentGain } from './nilpotent-gain.js';
