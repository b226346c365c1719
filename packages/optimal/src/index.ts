export { plugin } from './plugin.js';
export {
  observer,
  stateFeedback,
  type ObserverResult,
  type Placement,
  type PlacementOptions,
  type StateFeedbackResult,
} from './placement/state-feedback.js';
export type { PairLike } from './problem/pair.js';
