export { reduce, type ReduceOptions, type ReduceResult } from './reduce.js';
