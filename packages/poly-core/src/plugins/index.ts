export {
  ANSWER_VERSION,
  toAnswer,
  toRefusal,
  type Answer,
  type Json,
  type Refusal,
} from './answer.js';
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
export { execute, type ExecuteOptions, type Outcome } from './execute.js';
export { Registry } from './registry.js';
