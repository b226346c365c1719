export { plugin } from './plugin.js';
export { checkJudgedLoop, checkJudgedStateFeedback } from './checks/judged-loop.js';
export {
  builtDesign,
  checkBuiltDesign,
  withSignalsOf,
  type BuiltDesign,
} from './designs/built-design.js';
export { loopEstimator, type LoopEstimate } from './loop/estimate.js';
export {
  judgeDesign,
  judgeStateFeedback,
  type JudgedDesign,
  type JudgedStateFeedback,
  type JudgeOptions,
} from './loop/judge-design.js';
export { loop, type LoopPeaks, type LoopResult } from './loop/loop.js';
export type { Margin, MarginName } from './loop/margin.js';
export type { ControllerLike } from './loop/parts.js';
export type { LoopSummary } from './loop/warnings.js';
export { modelInDoubles, statesInDoubles } from './models/in-doubles.js';
export { h2OfModel } from './norms/h2.js';
export { norm, type NormResult } from './norms/norm.js';
export { peakOfModel, type Peak } from './peaks/peak.js';
export { describePole, short } from './loop/warnings.js';
export { properModel } from './models/proper-model.js';
export { unlessRefused } from './models/refusal.js';
export { isDiscrete, withoutTolerance } from './models/scaling.js';
export { excessOf } from './stability/modes.js';
export { gramians, type Gramians } from './gramians/gramians.js';
export {
  reduceController,
  type LoopFigures,
  type ReduceControllerOptions,
  type ReducedController,
} from './reduction/reduce-controller.js';
export {
  reduceOrder,
  type ReducedModel,
  type ReduceOrderOptions,
} from './reduction/reduce-order.js';
export { discretize, type DiscretizeOptions } from './sampling/discretize.js';
export type { ConvertedModel, Period } from './sampling/result.js';
export { toContinuous, type ToContinuousOptions } from './sampling/to-continuous.js';
export type { SimulateOptions } from './simulation/experiment.js';
export type { StepMetrics } from './simulation/metrics.js';
export { simulate, type Simulation } from './simulation/simulate.js';
export { checkRga } from './checks/rga.js';
export { dcGain, rga } from './response/dc-gain.js';
export {
  frequencyResponse,
  type FrequencyResponseOptions,
  type FrequencyResponseResult,
} from './response/frequency-response.js';
export { assignPoles, requireAssignable, type Assignment } from './assignment/assign-poles.js';
export { leastStableModes } from './assignment/least-stable.js';
export {
  checkMisfits,
  sampled,
  excessOver,
  largestGain,
  likelyFrequencies,
  responsesAt,
} from './checks/sampled-response.js';
export { loopMapsAt } from './checks/loop-maps.js';
export { continuousPole } from './models/probes.js';
