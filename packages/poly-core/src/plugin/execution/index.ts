export {
  ANSWER_VERSION,
  toAnswer,
  toRefusal,
  type Answer,
  type Json,
  type Refusal,
} from './answer.js';
export { execute, type ExecuteOptions, type Outcome } from './execute.js';
export type { Gap } from './run.js';
export { describeInexact, type Inexact } from './inexact.js';
