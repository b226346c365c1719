import type { Plugin } from '@polymat/poly-core';
import { essentialPolynomialsCommand } from './commands/essential-polynomials.js';
import { jacobsonCommand } from './commands/jacobson.js';
import { markovCommand } from './commands/markov.js';
import { minimalityCommand } from './commands/minimality.js';
import { realizeMarkovCommand } from './commands/realize-markov.js';
import { realizeSamplesCommand } from './commands/realize-samples.js';
import { realizeCommand } from './commands/realize.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/realization',
  contract: 1,
  commands: [
    realizeCommand,
    minimalityCommand,
    jacobsonCommand,
    markovCommand,
    essentialPolynomialsCommand,
    realizeMarkovCommand,
    realizeSamplesCommand,
  ],
};
