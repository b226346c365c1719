export { squarefreeDecomposition, type Factor } from './squarefree.js';
