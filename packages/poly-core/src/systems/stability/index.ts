export { countUnstableRoots, isStable } from './polynomials.js';
