import { yielding, type Plugin } from '@polymat/poly-core';
import { decentralizedPlaceCommand } from './commands/decentralized-place.js';
import { fixedModesCommand, pairingsCommand } from './commands/fixed-modes.js';
import { reduceChannelCommand } from './commands/reduce-channel.js';
import { tuneCommand } from './commands/tune.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/decentralized',
  contract: 1,
  commands: [
    fixedModesCommand,
    pairingsCommand,
    decentralizedPlaceCommand,
    reduceChannelCommand,
    ...yielding([tuneCommand]),
  ],
};
