export { lyapunovFactor } from './hammarling.js';
export { solveLyapunov, type LyapunovOptions } from './lyapunov.js';
export { solveSylvester } from './sylvester.js';
export type { EquationOptions } from './time.js';
