export * from './arrays/index.js';
export * from './options/index.js';
export * from './runtime/index.js';
