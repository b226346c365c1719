export * from './forms/index.js';
export * from './response/index.js';
export * from './stability/index.js';
