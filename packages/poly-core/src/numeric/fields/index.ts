export { C, R } from './floats.js';
