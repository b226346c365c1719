import type { Plugin } from '../contract/contract.js';
import { detCommand } from './det.js';
import { divideCommand } from './divide.js';
import { hermiteCommand } from './hermite.js';
import { kernelCommand } from './kernel.js';
import { POLYNOMIAL_COMMANDS } from './polynomials.js';
import { popovCommand } from './popov.js';
import { rankCommand } from './rank.js';
import { reduceCommand } from './reduce.js';
import { transferCommand } from './transfer.js';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/poly-core',
  contract: 1,
  commands: [
    detCommand,
    rankCommand,
    reduceCommand,
    popovCommand,
    hermiteCommand,
    kernelCommand,
    divideCommand,
    ...POLYNOMIAL_COMMANDS,
    transferCommand,
  ],
};
