import type { Plugin } from '@polymat/poly-core';
import { decouplabilityCommand } from './commands/decouplability.js';
import { decoupleCommand } from './commands/decouple.js';
import { diagonalPrecompensatorCommand } from './commands/diagonal-precompensator.js';
import { interactorFamilyCommand } from './commands/interactor-family.js';
import { interactorFeedbackCommand } from './commands/interactor-feedback.js';
import { interactorCommand } from './commands/interactor.js';
import { precompensatorCommand } from './commands/precompensator.js';
import { regularizeCommand } from './commands/regularize.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/interactor',
  contract: 1,
  commands: [
    interactorCommand,
    interactorFamilyCommand,
    interactorFeedbackCommand,
    regularizeCommand,
    decouplabilityCommand,
    diagonalPrecompensatorCommand,
    precompensatorCommand,
    decoupleCommand,
  ],
};
