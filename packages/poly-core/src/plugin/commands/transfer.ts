import { transfer } from '../../systems/forms/transfer.js';
import { checkSameSystem } from '../checks/systems.js';
import { defineCommand } from '../contract/contract.js';
import { input } from '../requests/inputs.js';

export const transferCommand = defineCommand({
  name: 'transfer',
  summary: 'The transfer matrix of a system given in any form',
  inputs: { system: input.system('a system') },
  example: { A: '[-1, 1; 0, -2]', B: '[1, 0; 0, 1]', C: '[1, 0]' },
  run: ({ system }, { context }) => transfer(system, {}, context),
  verify: ({ system }, { G }, { context }) => [
    checkSameSystem('G equals the system', system, G, context),
  ],
});
