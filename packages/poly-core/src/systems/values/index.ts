export { connect, sumBlock, type SignalNames } from './connect.js';
export { feedback, lft, type FeedbackOptions, type LftOptions } from './feedback.js';
export {
  SystemValue,
  type Connectable,
  type LinearSystem,
  type SystemForm,
} from './linear-system.js';
export { append, parallel, type ParallelOptions } from './parallel.js';
export { hasTrueDelays, withTrueDelays } from './true-delays.js';
export { series, type SeriesOptions } from './series.js';
