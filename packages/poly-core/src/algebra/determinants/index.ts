export { det, type DetOptions, type DetResult } from './det.js';
