export { C, R } from './floats.js';
export { nearestPowerOfTwo, toComplex, toFloats } from './rounding.js';
