export { chineseRemainders } from './chinese-remainders.js';
export {
  liftUntilCertified,
  liftWithinBound,
  type BoundedProblem,
  type CertifiedProblem,
} from './lifting.js';
export { minorBound, productBound, sumBound, type Bound } from './bounds.js';
export type { ShapedImage } from './number-fields.js';
export { modularPrimes } from './primes.js';
export { reconstructRationals } from './reconstruction.js';
export { integerReducer, rationalReducer } from './reduction.js';
export { fromResidues, toResidues, type Residues } from './residues/modulo.js';
export { stackOfConstants, stackOfPolynomials, unstack, type Stack } from './stack.js';
