export { sumBound, type Bound } from './bounds.js';
export { liftWithinBound, type BoundedProblem } from './lifting.js';
export { fromResidues, toResidues, type Residues } from './residues/modulo.js';
