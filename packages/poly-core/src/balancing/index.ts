export { balanceModel, type BalancedModel, type ModelUnits } from './model.js';
export { unitOfTime } from './time-unit.js';
