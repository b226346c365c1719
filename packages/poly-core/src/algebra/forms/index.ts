export { hermite, type HermiteOptions, type HermiteResult } from './hermite.js';
export { popov, type PopovOptions, type PopovResult } from './popov.js';
export { isColumnReduced, isHermite, isPopov, isRowReduced } from './predicates.js';
export { normalRank, rank, type RankOptions, type RankResult } from './rank.js';
export { towardsRight, type FormSide, type Orientation, type ProductSide } from './sides.js';
