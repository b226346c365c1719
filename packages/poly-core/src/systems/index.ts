export * from './arguments/index.js';
export * from './delays/index.js';
export * from './forms/index.js';
export * from './interconnection/index.js';
export * from './operands/index.js';
export * from './response/index.js';
export * from './stability/index.js';
export * from './values/index.js';
