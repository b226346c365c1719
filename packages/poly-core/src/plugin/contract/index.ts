export {
  CONTRACT_VERSION,
  defineCommand,
  yielding,
  type Check,
  type Command,
  type FieldExtension,
  type MethodExtension,
  type Plugin,
  type Settings,
  type TableColumn,
} from './contract.js';
export { Registry } from './registry.js';
