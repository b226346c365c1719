export { eigenvectors, type Eigenvectors } from './eigenvectors.js';
export {
  hermitianEigenvalues,
  hermitianEigenvectors,
  type HermitianEigenvectors,
} from './hermitian.js';
