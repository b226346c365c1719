export { kalmanDecomposition, type KalmanDecomposition } from './kalman.js';
export { isSurelyMinimal } from './modal-screen.js';
