export { defineEngine, type Primitives } from './primitives.js';
