export { cholesky, pivotedCholesky, type PivotedCholesky } from './cholesky.js';
