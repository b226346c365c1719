export { kernel, type KernelOptions, type KernelResult } from './kernel.js';
