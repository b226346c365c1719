export { cramer, leftQuotient, rightQuotient, type CramerSolution } from './cramer.js';
export { det, type DetOptions, type DetResult } from './det.js';
export { determinant } from './determinant.js';
