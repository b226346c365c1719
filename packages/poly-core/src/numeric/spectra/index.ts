export { eigenvectors, type Eigenvectors } from './eigenvectors.js';
export { leastSingularValueBound } from './inverse-iteration.js';
