import type { Plugin } from '../plugins/contract.js';
import { detCommand } from './det.js';
import { POLYNOMIAL_COMMANDS } from './polynomials.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/poly-core',
  contract: 1,
  commands: [detCommand, ...POLYNOMIAL_COMMANDS],
};
