export { TRIALS } from './trials.js';
