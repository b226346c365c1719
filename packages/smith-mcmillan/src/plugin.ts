import type { Plugin } from '@polymat/poly-core';
import { mcmillanDegreeCommand } from './commands/mcmillan-degree.js';
import { polesZerosCommand } from './commands/poles-zeros.js';
import { smithMcMillanCommand } from './commands/smith-mcmillan.js';
import { smithCommand } from './commands/smith.js';
import { structureCommand } from './commands/structure.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/smith-mcmillan',
  contract: 1,
  commands: [
    smithCommand,
    smithMcMillanCommand,
    mcmillanDegreeCommand,
    polesZerosCommand,
    structureCommand,
  ],
};
