import {
  check,
  defineCommand,
  input,
  inSeries,
  polynomialRing,
  productOf,
  RationalFunction,
  RationalMatrix,
} from '@polymat/poly-core';
import { checkLoop } from '../checks/loop.js';
import { checkPrecompensator } from '../checks/precompensator.js';
import { decouple, loopDenominators, unitGain } from '../feedback/decouple.js';
import { withStateFeedback } from '../feedback/state-feedback.js';
import { plantOf } from '../infinity/plant.js';
import { modelOfPrecompensator } from '../precompensators/precompensator.js';
import { plantInput, pointListsInput, poleInput } from './inputs.js';

export const decoupleCommand = defineCommand({
  name: 'decouple',
  summary: 'A precompensator and state feedback that make the closed loop diagonal',
  inputs: {
    system: plantInput(),
    pole: poleInput('where the poles go that poles does not name'),
    poles: input.optional(
      pointListsInput('one list of poles for each output, such as [[-1+i, -1-i], [-3]]'),
    ),
    keepZeros: input.optional(
      input.choice(
        ['all', 'none', 'unstable'],
        'which zeros of its row each loop keeps; unstable by default, and all in GF(p) and with parameters',
      ),
    ),
  },
  example: { G: '[(s+1)/s^2, (s+2)/(s^2+1); 2/s, (2*s+3)/(s^2+1)]', poles: '[[-1+i, -1-i], [-2]]' },
  run: ({ system, ...options }, { time, context }) =>
    decouple(system, { ...options, time }, context),
  verify({ system, pole, poles }, result, { field, time, context }) {
    const plant = plantOf(system, context);
    const { F, L, closedLoop, keptPolynomials, relativeDegrees } = result;
    const series = inSeries(modelOfPrecompensator(result), plant.model(), context);
    const denominators = loopDenominators(field, relativeDegrees, keptPolynomials, {
      pole,
      poles,
      time,
    });
    const loops = keptPolynomials.map((n, i) => {
      const gain = unitGain(n, denominators[i], time, context) ?? field.one;
      return RationalFunction.of(n.scale(gain), denominators[i], context);
    });
    const visible = productOf(polynomialRing(field), denominators);
    return [
      ...checkPrecompensator(plant, result, { pole, time }, context),
      check(
        'A, B, C, D are G*Gc',
        (['A', 'B', 'C', 'D'] as const).every((name) => result[name].equals(series[name])),
      ),
      check(
        'closedLoop is diagonal, with the wanted poles',
        keptPolynomials.every((n) => n.isMonic()) &&
          closedLoop.equals(RationalMatrix.diagonal(field, loops)),
      ),
      ...checkLoop(
        { ...result, loop: withStateFeedback(result, F, L, context), visible },
        time,
        context,
      ),
    ];
  },
});
