export { Expander, type ExpandOptions } from './expander.js';
export { asMatrix } from './matrix-algebra.js';
