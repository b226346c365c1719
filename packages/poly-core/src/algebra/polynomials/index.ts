export { extendedGcd, polynomialGcd, polynomialLcm, type ExtendedGcd } from './gcd.js';
export { polynomialWithRoots, type Point } from './points.js';
export { Polynomial, polynomialRing } from './polynomial.js';
export { RationalFunction, rationalFunctionField } from './rational-function.js';
export { describeTimebase, joinTimebases, type Time, type Timebase } from './time.js';
