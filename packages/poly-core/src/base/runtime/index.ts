export { poll, withContext, type Context, type Progress, type RankDecision } from './context.js';
export {
  illConditioned,
  lostToRounding,
  PolymatError,
  requireChoice,
  type ErrorCode,
  type SourceLocation,
  type Warning,
} from './error.js';
export { DEFAULT_LIMITS, requireWithinLimit, type Limits } from './limits.js';
export { seededRandom, type Random } from './random.js';
