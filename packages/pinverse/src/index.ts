export { arSolve, type ArSolveOptions, type ArSolveResult } from './equations/ar-solve.js';
export {
  modelMatch,
  type ModelMatchOptions,
  type ModelMatchResult,
} from './equations/model-match.js';
export type { Mode } from './equations/modes.js';
export {
  solve,
  type SolutionFamily,
  type SolveOptions,
  type SolveResult,
} from './equations/solve.js';
export { drazin, type DrazinOptions, type DrazinResult } from './generalized/drazin.js';
export { pinv, type PinvOptions, type PinvResult } from './generalized/pinv.js';
export { inverse, type InverseOptions, type InverseResult } from './inverse/inverse.js';
export { laurent, type LaurentOptions, type LaurentResult } from './inverse/laurent.js';
export type { InverseRealization } from './inverse/state-space.js';
export type { Adjoint } from './letters/adjoint.js';
export type { LetterValues } from './letters/substitute.js';
export { plugin } from './plugin.js';
