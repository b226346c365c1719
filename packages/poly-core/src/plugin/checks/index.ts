export { check, checkResidual, checkWithinBound } from './check.js';
export { checkCount, checkLeastOrder } from './counts.js';
export { checkDeterminant, checkRank, checkUnimodular } from './determinant.js';
export { checkResponseAmongModes, pointsAmongModes } from './modal-response.js';
export { checkAtRandomPoint, Probe, probe, probeAt, type NamedPoint } from './probe.js';
export { checkProduct, coefficientNorm } from './product.js';
export { checkRoots } from './roots.js';
export { checkSameSystem } from './systems.js';
