import type { Plugin } from '@polymat/poly-core';
import { analyzeCommand } from './analyze/command.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/report',
  contract: 1,
  commands: [analyzeCommand],
};
