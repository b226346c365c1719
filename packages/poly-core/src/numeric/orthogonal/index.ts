export { eigenvalues, polynomialFromEigenvalues } from './eigenvalues.js';
export { leastSquares, pseudoInverse } from './least-squares.js';
export { qr, type Qr, type QrOptions } from './qr.js';
export { schur, type Schur, type SchurOptions } from './schur.js';
export { frobeniusNorm, singularValues, svd, type Svd, type SvdOptions } from './svd.js';
export { generalizedSchur, type GeneralizedSchur } from './generalized-schur.js';
export { hessenberg, type Hessenberg } from './hessenberg.js';
export {
  hermitianEigenvalues,
  hermitianEigenvectors,
  type HermitianEigenvectors,
} from './hermitian.js';
