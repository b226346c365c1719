export { evaluateConstant, type Scope } from './evaluate.js';
