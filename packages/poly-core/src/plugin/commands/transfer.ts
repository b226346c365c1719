import type { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { mapForm, type System } from '../../systems/forms/system.js';
import { transfer, transferOf } from '../../systems/forms/transfer.js';
import { checkCount } from '../checks/counts.js';
import { sizeOfSystem } from '../checks/floating/response.js';
import { checkSameSystem } from '../checks/systems.js';
import { defineCommand, type Check } from '../contract/contract.js';
import { input } from '../requests/inputs.js';

export const transferCommand = defineCommand({
  name: 'transfer',
  summary: 'The transfer matrix of a system given in any form',
  inputs: { system: input.system('a system') },
  example: { A: '[-1, 1; 0, -2]', B: '[1, 0; 0, 1]', C: '[1, 0]' },
  run: ({ system }, { context }) => transfer(system, {}, context),
  verify: ({ system }, { G }, { field, context }) => [
    checkSameSystem('G equals the system', system, G, context),
    ...(field.exact ? [] : [checkRelativeDegrees(system, G, context)]),
  ],
});

/** A spare zero far from the poles changes no value by more than rounding, but it changes a degree. */
function checkRelativeDegrees<T>(system: System<T>, G: RationalMatrix<T>, context: Context): Check {
  const form = mapForm(system, (M) => M);
  // No entry that is not zero falls faster than this power.
  const fastest = sizeOfSystem(form) + 1;
  const total = ({ entries }: RationalMatrix<T>): number =>
    sum(entries.map(({ degree }) => Math.max(degree + fastest, 0)));
  const count = (image: System<T>, inner: Context): number => {
    const exact = transferOf(image, inner);
    // A system that has lost a pole may have any relative degree.
    const hasLostPole = G.entries.some(
      ({ denominator }, k) => denominator.degree < exact.entries[k].denominator.degree,
    );
    return hasLostPole ? Infinity : total(exact);
  };
  return checkCount('G has the true relative degrees', total(G), form, count, context);
}
