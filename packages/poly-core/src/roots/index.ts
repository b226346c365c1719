export { unstablePoints } from './float-roots.js';
export { rootsFromValues, sortRoots, valuesOfRoots, type Root } from './root.js';
export {
  countUnstableRoots,
  isStable,
  roots,
  type RootsOptions,
  type RootsResult,
} from './roots.js';
export { checkRoots } from './check.js';
export { hasNearMiss, type RootedPolynomial } from './near-miss.js';
