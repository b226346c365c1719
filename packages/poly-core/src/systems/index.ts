export * from './forms/index.js';
export * from './response/index.js';
