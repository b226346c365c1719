export type { RiccatiProblem } from './problem.js';
export { riccati, solveRiccati, type RiccatiOptions, type RiccatiSolution } from './riccati.js';
