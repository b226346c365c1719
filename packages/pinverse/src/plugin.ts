import type { Plugin } from '@polymat/poly-core';
import { arSolveCommand } from './commands/ar-solve.js';
import { drazinCommand } from './commands/drazin.js';
import { inverseCommand } from './commands/inverse.js';
import { laurentCommand } from './commands/laurent.js';
import { modelMatchCommand } from './commands/model-match.js';
import { pinvCommand } from './commands/pinv.js';
import { solveCommand } from './commands/solve.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/pinverse',
  contract: 1,
  commands: [
    inverseCommand,
    laurentCommand,
    pinvCommand,
    drazinCommand,
    solveCommand,
    arSolveCommand,
    modelMatchCommand,
  ],
};
