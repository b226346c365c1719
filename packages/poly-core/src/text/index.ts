export * from './evaluation/index.js';
export * from './expansion/index.js';
export * from './inputs/index.js';
export * from './parsing/index.js';
export * from './printing/index.js';
export * from './syntax/index.js';
export * from './systems/index.js';
export * from './values/index.js';
