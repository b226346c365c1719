export { decideRank, rankTolerance, type RankQuestion } from './rank-rule.js';
export { toComplex, toFloats } from './rounding.js';
