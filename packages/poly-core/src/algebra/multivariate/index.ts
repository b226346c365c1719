export { multivariateGcd } from './gcd.js';
export { MultivariatePolynomial, multivariateRing } from './multivariate-polynomial.js';
export { MultivariatePoint } from './point.js';
export type { MultivariateTerm } from './terms.js';
