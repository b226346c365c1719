export { fromCoefficientLists, type CoefficientLists } from './coefficient-lists.js';
export { leftCoprimeFraction, rightCoprimeFraction } from './coprime-fraction.js';
export { exactSystem } from './exact.js';
export { minimalModel, splitSystem } from './split.js';
export { describeSystem, isStateSpace, type System, type SystemLike } from './system.js';
export { inTimebase, timebaseOf, type TimeOptions } from './timebase.js';
export { transfer, transferOf, type TransferOptions, type TransferResult } from './transfer.js';
