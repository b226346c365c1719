export { closeLoop } from './close-loop.js';
export { gainModel } from './models.js';
