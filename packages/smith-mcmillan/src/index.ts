export { checkSystemInvariants } from './checks/results.js';
export {
  mcmillanDegree,
  type McmillanDegreeOptions,
  type McmillanDegreeResult,
} from './degree/mcmillan-degree.js';
export { smithMcMillan, type SmithMcMillanResult } from './forms/smith-mcmillan.js';
export { smith, type FormOptions, type SmithResult, type Transforms } from './forms/smith.js';
export { plugin } from './plugin.js';
export type { IntegerInvariants } from './invariants/integer-invariants.js';
export type { MinimalIndices } from './invariants/minimal-indices.js';
export type { SystemInvariants } from './zeros/findings.js';
export {
  structure,
  type StructuralFactor,
  type StructureOptions,
  type StructureResult,
} from './structure/structure.js';
export { systemInvariants, type SystemInvariantsOptions } from './structure/system-invariants.js';
export { polesZeros, type PolesZerosOptions } from './zeros/poles-zeros.js';
export type { PolesZerosResult } from './zeros/result.js';
