export * from './base/index.js';
export * from './algebra/index.js';
export * from './numeric/index.js';
export * from './systems/index.js';
export * from './text/index.js';
export * from './plugin/index.js';
