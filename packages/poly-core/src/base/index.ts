export * from './arrays/index.js';
export * from './runtime/index.js';
