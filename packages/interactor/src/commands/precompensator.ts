import { check, defineCommand, exactValues, input } from '@polymat/poly-core';
import { checkLimit, hasFullRowRank } from '../plant/identities.js';
import { checkPrecompensator } from '../checks/precompensator.js';
import { powersOfS } from '../infinity/leading-rows.js';
import { expandExactly } from '../plant/expansions.js';
import { plantOf, type Exact } from '../plant/plant.js';
import { compensatedPlant } from '../precompensators/compensated.js';
import { precompensator } from '../precompensators/precompensator.js';
import { plantInput, poleInput } from './inputs.js';

export const precompensatorCommand = defineCommand({
  name: 'precompensator',
  summary: 'A precompensator after which state feedback can decouple a plant',
  inputs: {
    system: plantInput(),
    pole: poleInput('where the poles go that poles does not name'),
    poles: input.optional(input.points('the first poles of Gc, such as [-1, -2+i, -2-i]')),
  },
  methods: {
    wang: 'constant column operations and lags, round by round; of least order (Wang 1970)',
    'column-proper':
      'a unimodular matrix over a diagonal one (Moness and Lantos 1983, algorithm 1)',
    interactor: 'the right interactor over a diagonal matrix (Moness and Lantos 1983, algorithm 2)',
    integrator: 'the right interactor over a power of s (Moness and Lantos 1983, algorithm 3)',
  },
  example: { G: '[1/(s+1), 1/(s+2); 1/(s+3), 1/(s+4)]' },
  run: ({ system, ...options }, { method, time, context }) =>
    precompensator(system, { ...options, method, time }, context),
  verify({ system, ...options }, result, { field, method, time, context }) {
    const plant = plantOf(system, { entries: method !== 'auto' }, context);
    const { Gc, relativeDegrees, Bstar } = result;
    const compensated = compensatedPlant(
      plant,
      expandExactly<Exact>(exactValues(Gc), context),
      context,
    );
    const limit = { L: powersOfS(field, relativeDegrees), K: Bstar };
    return [
      checkLimit('B* holds the leading rows of G*Gc', compensated, limit, context),
      check('B* has full rank', hasFullRowRank(Bstar, context)),
      ...checkPrecompensator(plant, result, { ...options, method, time }, context),
    ];
  },
});
