export { unstablePoints } from './stability.js';
export {
  mergeRootClusters,
  rootClusters,
  type RootCluster,
  type RootSource,
} from './root-clusters.js';
