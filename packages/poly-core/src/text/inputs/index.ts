export { DELAY_NAMES } from './delays.js';
export type {
  Evaluation,
  InputKind,
  InputSchema,
  InputType,
  InputValues,
  Request,
  Role,
  Scanner,
} from './input-type.js';
export { SHARED_NAMES } from './shared-names.js';
