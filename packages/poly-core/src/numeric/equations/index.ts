export { matrixExponential } from './exponential.js';
export { solveLyapunov, type EquationOptions } from './lyapunov.js';
export { solveRiccati, type RiccatiProblem } from './riccati.js';
