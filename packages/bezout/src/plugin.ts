import type { Plugin } from '@polymat/poly-core';
import { bezoutCommand } from './commands/bezout.js';
import { diophantineCommand } from './commands/diophantine.js';
import { fractionCommand } from './commands/fraction.js';
import { gcdCommand } from './commands/gcd.js';
import { approximateGcdCommand, uncontrollabilityDistanceCommand } from './commands/nearness.js';
import { placeCommand } from './commands/place.js';
import { spectralFactorCommand } from './commands/spectral-factor.js';
import { completeCommand, unimodularInverseCommand } from './commands/unimodular.js';
import { youlaCommand } from './commands/youla.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/bezout',
  contract: 1,
  commands: [
    gcdCommand,
    fractionCommand,
    bezoutCommand,
    diophantineCommand,
    completeCommand,
    unimodularInverseCommand,
    approximateGcdCommand,
    uncontrollabilityDistanceCommand,
    placeCommand,
    youlaCommand,
    spectralFactorCommand,
  ],
};
