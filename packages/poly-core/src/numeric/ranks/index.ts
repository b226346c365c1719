export {
  decideRank,
  rankTolerance,
  residualBound,
  roundingLevel,
  withComputedNoise,
  type Sensitivity,
  type RankQuestion,
} from './rank-rule.js';
export { decideNonzero } from './significance.js';
