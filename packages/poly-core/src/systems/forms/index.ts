export { fromCoefficientLists, type CoefficientLists } from './coefficient-lists.js';
export { leftCoprimeFraction, rightCoprimeFraction } from './coprime-fraction.js';
export { minimalModel, splitSystem } from './split.js';
export { describeSystem, isStateSpace, type System } from './system.js';
export { transfer, transferOf, type TransferOptions, type TransferResult } from './transfer.js';
