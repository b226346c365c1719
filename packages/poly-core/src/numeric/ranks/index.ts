export {
  decideRank,
  rankTolerance,
  residualBound,
  type Sensitivity,
  type RankQuestion,
} from './rank-rule.js';
