export { closeLoop } from './close-loop.js';
