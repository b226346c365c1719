export { roundNumbers } from './rounding.js';
