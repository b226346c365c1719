export { decideRank, rankTolerance, type RankQuestion } from './rank-rule.js';
