export { divide, type DivideOptions, type DivideResult } from './divide.js';
export { hermite, type HermiteOptions, type HermiteResult } from './hermite.js';
export { popov, type PopovOptions, type PopovResult } from './popov.js';
export { isColumnReduced, isHermite, isPopov, isRowReduced } from './predicates.js';
export { normalRank, rank, type RankOptions, type RankResult } from './rank.js';
export type { FormSide, ProductSide } from './sides.js';
