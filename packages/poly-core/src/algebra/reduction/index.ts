export { divide, type DivideOptions, type DivideResult } from './divide.js';
export { reduce, type ReduceOptions, type ReduceResult } from './reduce.js';
