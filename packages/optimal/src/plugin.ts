import { yielding, type Plugin } from '@polymat/poly-core';
import { observerCommand, stateFeedbackCommand } from './commands/state-feedback.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/optimal',
  contract: 1,
  commands: yielding([stateFeedbackCommand, observerCommand]),
};
