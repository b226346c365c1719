export {
  kalmanDecomposition,
  minimalReduction,
  type KalmanDecomposition,
  type MinimalReduction,
} from './kalman.js';
