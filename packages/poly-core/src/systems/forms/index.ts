export { fromCoefficientLists, type CoefficientLists } from './coefficient-lists.js';
export { leftCoprimeFraction, rightCoprimeFraction } from './coprime-fraction.js';
export { minimalModel, splitSystem, type SplitSystem } from './split.js';
export {
  completeModel,
  describeSystem,
  dualFraction,
  dualModel,
  isStateSpace,
  type LeftFraction,
  type Model,
  type RightFraction,
  type StateSpace,
  type System,
  type Time,
} from './system.js';
export { transfer, transferOf, type TransferOptions, type TransferResult } from './transfer.js';
