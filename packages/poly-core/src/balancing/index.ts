export { balanceModel, type BalancedModel, type ModelUnits } from './model.js';
