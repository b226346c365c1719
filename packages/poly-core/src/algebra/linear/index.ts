export { characteristicPolynomial } from './characteristic.js';
export { constantDeterminant } from './determinant.js';
export { echelon, type Echelon } from './echelon.js';
export { constantRank, nullSpace } from './null-space.js';
export { constantInverse, solveLinear } from './solve.js';
