export { fieldOfArguments } from './field-of-arguments.js';
export { system, type SystemOptions, type SystemSource } from './system.js';
