export { factor, type FactorResult } from './factor.js';
export { squarefreeDecomposition, type Factor } from './squarefree.js';
