export { withFallbackKernels } from './kernel-set.js';
export type { KernelKind } from './workspace.js';
