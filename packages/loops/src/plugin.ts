import { yielding, type Plugin } from '@polymat/poly-core';
import { loopCommand } from './commands/loop.js';
import { normCommand } from './commands/norm.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/loops',
  contract: 1,
  commands: yielding([loopCommand, normCommand]),
};
