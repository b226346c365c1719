export { DenseMatrix } from './dense-matrix.js';
export { describeShape, requireShape, requireSquare, type Grid, type Shape } from './grid.js';
export { Matrix } from './matrix.js';
export { PolynomialMatrix } from './polynomial-matrix.js';
export { RationalMatrix, type AnyMatrix } from './rational-matrix.js';
