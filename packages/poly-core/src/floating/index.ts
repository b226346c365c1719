export { decideRank, rankTolerance, type RankQuestion } from './rank-rule.js';
export { nearestPowerOfTwo, toComplex, toFloats } from './rounding.js';
