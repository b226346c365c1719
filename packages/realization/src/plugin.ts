import type { Plugin } from '@polymat/poly-core';
import { realizeCommand } from './commands/realize.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/realization',
  contract: 1,
  commands: [realizeCommand],
};
