export { input } from './inputs.js';
export { fieldNamed } from './named-field.js';
export { readRequest, type ReadRequest } from './read.js';
export { SHARED_NAMES } from './shared-names.js';
