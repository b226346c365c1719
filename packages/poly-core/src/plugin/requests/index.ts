export { CONTROLLER_NAMES } from './controller-input.js';
export { input } from './inputs.js';
export { fieldNamed } from './named-field.js';
export { readRequest, type ReadRequest } from './read.js';
