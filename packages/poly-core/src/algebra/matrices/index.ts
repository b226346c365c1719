export { DenseMatrix } from './dense-matrix.js';
export { dualFraction, type LeftFraction, type RightFraction } from './fraction.js';
export { Matrix } from './matrix.js';
export { PolynomialMatrix } from './polynomial-matrix.js';
export { evaluateAtMatrix } from './polynomial-of-matrix.js';
export { RationalMatrix, type AnyMatrix } from './rational-matrix.js';
export { blockHankel, companionMatrix, convolutionMatrix } from './structured.js';
export { hasExactData } from './exact-data.js';
