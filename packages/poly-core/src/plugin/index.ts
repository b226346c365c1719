export * from './checks/index.js';
export * from './commands/index.js';
export * from './contract/index.js';
export * from './execution/index.js';
export * from './requests/index.js';
