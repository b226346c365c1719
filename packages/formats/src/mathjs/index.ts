export { fromMathjs } from './from-mathjs.js';
export { installCommands } from './install.js';
export { toMathjs, type MathjsValue } from './to-mathjs.js';
