export { nearestPowerOfTwo } from './powers-of-two.js';
export { toFloats } from './rounding.js';
