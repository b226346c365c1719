export { hasNearMiss, type RootedPolynomial } from './near-miss.js';
export { rootsFromValues, sortRoots, valuesOfRoots, withoutNearest, type Root } from './root.js';
export { roots, type RootsOptions, type RootsResult } from './roots.js';
