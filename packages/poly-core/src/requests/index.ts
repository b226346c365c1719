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
export { input } from './inputs.js';
export { fieldNamed } from './named-field.js';
export { readRequest, type ReadRequest } from './read.js';
export { SHARED_NAMES } from './shared-names.js';
