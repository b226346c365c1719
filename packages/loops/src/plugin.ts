import { yielding, type Plugin } from '@polymat/poly-core';
import { gramiansCommand } from './commands/gramians.js';
import { frequencyResponseCommand } from './commands/frequency-response.js';
import { loopCommand } from './commands/loop.js';
import { normCommand } from './commands/norm.js';
import { reduceControllerCommand } from './commands/reduce-controller.js';
import { reduceOrderCommand } from './commands/reduce-order.js';
import { discretizeCommand, toContinuousCommand } from './commands/sampling.js';
import { simulateCommand } from './commands/simulate.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/loops',
  contract: 1,
  commands: yielding([
    loopCommand,
    normCommand,
    gramiansCommand,
    reduceOrderCommand,
    reduceControllerCommand,
    discretizeCommand,
    toContinuousCommand,
    simulateCommand,
    frequencyResponseCommand,
  ]),
};
