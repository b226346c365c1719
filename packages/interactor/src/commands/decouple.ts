import {
  check,
  checkSameSystem,
  defineCommand,
  exactValues,
  input,
  inSeries,
  RationalFunction,
  RationalMatrix,
  type Check,
  type Context,
  type System,
} from '@polymat/poly-core';
import { checkLoop } from '../checks/loop.js';
import { checkPrecompensator } from '../checks/precompensator.js';
import { decouple, type DecoupleResult } from '../feedback/decouple.js';
import { loopDenominators, polesOfLoops, unitGain } from '../feedback/diagonal-loops.js';
import { modelOf } from '../plant/expansions.js';
import { checkRoundedLoop } from '../feedback/rounded-loop.js';
import { withStateFeedback } from '../feedback/state-feedback.js';
import { plantOf } from '../plant/plant.js';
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
    const plant = plantOf(system, {}, context);
    const { F, L, closedLoop, keptPolynomials, relativeDegrees } = result;
    const denominators = loopDenominators(field, relativeDegrees, keptPolynomials, {
      pole,
      poles,
      time,
    });
    const { field: exact } = plant.series;
    const loops = keptPolynomials.map((n, i) => {
      const gain = unitGain(n, denominators[i], time, context);
      const numerator = exactValues(n).scale(gain ?? exact.one);
      return RationalFunction.of(numerator, denominators[i], context);
    });
    const visible = polesOfLoops(field, denominators);
    return [
      ...checkPrecompensator(plant, result, { pole, time }, context),
      checkSeries(system, result, context),
      check(
        'closedLoop is diagonal, with the wanted poles',
        keptPolynomials.every((n) => n.isMonic()) &&
          closedLoop.equals(plant.round(RationalMatrix.diagonal(exact, loops))),
      ),
      ...checkLoop(
        { ...result, loop: withStateFeedback(result, F, L, context), visible },
        time,
        context,
      ),
      ...checkRoundedLoop(result, time, context),
    ];
  },
});

/** In `R` and `C` two minimal models of one plant need not share their coordinates. */
function checkSeries<T>(system: System<T>, result: DecoupleResult<T>, context: Context): Check {
  const name = 'A, B, C, D are G*Gc';
  const { A, B, C, D } = result;
  const series = inSeries(modelOfPrecompensator(result), modelOf(system, context), context);
  const isSame = (['A', 'B', 'C', 'D'] as const).every((M) => result[M].equals(series[M]));
  if (isSame || A.field.exact || A.rows !== series.A.rows) return check(name, isSame);
  return checkSameSystem(name, series, { A, B, C, D }, context);
}
