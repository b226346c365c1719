export { kalmanDecomposition, type KalmanDecomposition } from './kalman.js';
