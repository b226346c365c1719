export { check, checkResidual } from './check.js';
export { checkDeterminant, checkRank, checkUnimodular } from './determinant.js';
export { checkResponseAmongModes, pointsAmongModes } from './modal-response.js';
export { checkAtRandomPoint, probe, probeAt, type NamedPoint, type Probe } from './probe.js';
export { checkProduct, coefficientNorm } from './product.js';
export { checkSameSystem } from './systems.js';
