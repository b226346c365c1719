export { check, checkProduct, checkResidual, coefficientNorm } from './identities.js';
export { checkSameSystem } from './systems.js';
