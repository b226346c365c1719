export { cramer, leftQuotient, rightQuotient, type CramerSolution } from './cramer.js';
export { determinant } from './determinant.js';
