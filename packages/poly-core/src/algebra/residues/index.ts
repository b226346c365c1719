export { fromResidues, toResidues, type Residues } from './modulo.js';
export { kernelsInUse } from './workspace.js';
