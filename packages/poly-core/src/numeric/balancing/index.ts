export { balanceModel, type BalancedModel, type ModelUnits } from './model.js';
export { balanceMatrix, type BalancedMatrix } from './polynomial-matrix.js';
export { unitOfTime } from './time-unit.js';
export { similarityUnits } from './similarity.js';
