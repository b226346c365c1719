export { eigenvectors, type Eigenvectors } from './eigenvectors.js';
