export {
  reduceChannel,
  type ReduceChannelOptions,
  type ReduceChannelResult,
} from './channels/reduce-channel.js';
export type { ChannelController } from './channels/scalar-design.js';
export { checkFixedModes } from './checks/fixed-modes.js';
export {
  decentralizedPlace,
  type DecentralizedPlaceOptions,
  type DecentralizedPlaceResult,
} from './design/decentralized-place.js';
export { fixedModes, type FixedModesOptions } from './analysis/fixed-modes.js';
export {
  pairings,
  type Pairing,
  type PairingsOptions,
  type PairingsResult,
} from './analysis/pairings.js';
export type {
  Certificate,
  FixedModesMethod,
  FixedModesResult,
  KnownStructure,
  Split,
} from './modes/result.js';
export type { ControlStructure, Station } from './plant/stations.js';
export { plugin } from './plugin.js';
export { tune, type LoopGains, type TuneOptions, type TuneResult } from './tuning/tune.js';
