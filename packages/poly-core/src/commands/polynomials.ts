import type { Command } from '../plugins/contract.js';

export const POLYNOMIAL_COMMANDS: readonly Command[] = [];
