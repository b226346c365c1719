export { unstablePoints } from './companion.js';
