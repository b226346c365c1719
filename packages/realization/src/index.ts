export { plugin } from './plugin.js';
export { descriptorModel, type DescriptorModel } from './systems/descriptor.js';
export { realize, type RealizeOptions, type RealizeResult } from './systems/realize.js';
