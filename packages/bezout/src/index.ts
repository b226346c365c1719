export { place, type PlaceOptions, type PlaceResult } from './design/place.js';
export { youla, type YoulaOptions, type YoulaResult } from './design/youla.js';
export { gcd, type GcdOptions, type GcdResult } from './divisors/gcd.js';
export {
  diophantine,
  type DiophantineOptions,
  type DiophantineResult,
} from './diophantine/diophantine.js';
export {
  fraction,
  type FractionMethod,
  type FractionOptions,
  type FractionStructure,
} from './fractions/fraction.js';
export { bezout, type BezoutOptions, type BezoutResult } from './identity/bezout.js';
export type { DoublyCoprime } from './identity/blocks.js';
export {
  approximateGcd,
  type ApproximateGcdOptions,
  type ApproximateGcdResult,
} from './nearness/approximate-gcd.js';
export type { EquationsLike, SystemEquations } from './nearness/equations.js';
export {
  uncontrollabilityDistance,
  type UncontrollabilityDistanceOptions,
  type UncontrollabilityDistanceResult,
} from './nearness/uncontrollability-distance.js';
export { plugin } from './plugin.js';
export type { Rounded } from './precision/rounding.js';
export {
  spectralFactor,
  type SpectralFactorOptions,
  type SpectralFactorResult,
} from './spectral/spectral-factor.js';
export { complete, type CompleteOptions, type CompleteResult } from './unimodular/complete.js';
export {
  unimodularInverse,
  type UnimodularInverseOptions,
  type UnimodularInverseResult,
} from './unimodular/inverse.js';
