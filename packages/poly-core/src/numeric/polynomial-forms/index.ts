export { decideLength } from './cancelled-terms.js';
export { inDecisionUnits, inGivenUnits, scaleVariable } from './variable-unit.js';
