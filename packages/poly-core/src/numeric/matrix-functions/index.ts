export { matrixExponential } from './exponential.js';
export { matrixLogarithm } from './logarithm.js';
