export { fromResidues, toResidues, type Residues } from './modulo.js';
