export { generalizedEigenvalues, pencilStructure, type PencilStructure } from './structure.js';
export { estimateZeros, systemZeros, type SystemZeros } from './zeros.js';
