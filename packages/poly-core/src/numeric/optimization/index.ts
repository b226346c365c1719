export {
  nonlinearLeastSquares,
  type LeastSquaresFit,
  type LeastSquaresOptions,
  type LeastSquaresProblem,
} from './levenberg-marquardt.js';
