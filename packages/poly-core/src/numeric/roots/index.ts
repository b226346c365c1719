export { estimateEigenvalues, type Estimate, type EstimateOptions } from './estimates.js';
export { ROOT_ACCURACY } from './multiplicities.js';
export { settleRoots, type RootEvidence, type SettledRoots } from './settle.js';
export { unstablePoints } from './stability.js';
export {
  mergeRootClusters,
  rootClusters,
  type RootCluster,
  type RootSource,
} from './root-clusters.js';
