export { scaleVariable } from './variable-unit.js';
