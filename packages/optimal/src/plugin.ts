import { yielding, type Plugin } from '@polymat/poly-core';
import { lqgCommand } from './commands/lqg.js';
import { kalmanCommand, lqrCommand } from './commands/lqr.js';
import { observerCommand, stateFeedbackCommand } from './commands/state-feedback.js';
import { innerOuterCommand, normalizedFractionCommand } from './commands/factors.js';
import {
  h2Command,
  hinfCommand,
  loopShapeCommand,
  mixedSensitivityCommand,
} from './commands/synthesis.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/optimal',
  contract: 1,
  commands: yielding([
    stateFeedbackCommand,
    observerCommand,
    lqrCommand,
    kalmanCommand,
    lqgCommand,
    loopShapeCommand,
    mixedSensitivityCommand,
    hinfCommand,
    h2Command,
    normalizedFractionCommand,
    innerOuterCommand,
  ]),
};
