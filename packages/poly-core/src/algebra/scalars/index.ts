export { fromDecimal, fromRational } from './decimals.js';
export { toComplex } from './embedding.js';
export type { PlainMatrix, PlainValue } from './plain-values.js';
export { roundToBits } from './precision.js';
