import type { Plugin } from '@polymat/poly-core';
import { fixedModesCommand, pairingsCommand } from './commands/fixed-modes.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/decentralized',
  contract: 1,
  commands: [fixedModesCommand, pairingsCommand],
};
