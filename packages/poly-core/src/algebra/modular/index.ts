export { sumBound, type Bound } from './bounds.js';
export { liftWithinBound, type BoundedProblem } from './lifting.js';
