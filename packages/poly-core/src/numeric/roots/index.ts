export { unstablePoints } from './stability.js';
