export {
  CONTRACT_VERSION,
  defineCommand,
  type Check,
  type Command,
  type FieldExtension,
  type MethodExtension,
  type Plugin,
  type Settings,
} from './contract.js';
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
export { Registry } from './registry.js';
