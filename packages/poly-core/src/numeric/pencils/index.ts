export { generalizedEigenvalues, pencilStructure, type PencilStructure } from './structure.js';
export { systemZeros, type SystemZeros } from './zeros.js';
