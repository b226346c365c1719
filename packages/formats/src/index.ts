export { parseExactJson, readInput } from './read-input.js';
