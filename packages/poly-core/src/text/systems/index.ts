export { system, type SystemOptions, type SystemSource } from './system.js';
