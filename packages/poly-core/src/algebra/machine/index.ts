export { kernelsInUse, withFallbackKernels, type KernelKind } from './workspace.js';
