import { defineCommand, input, R } from '@polymat/poly-core';
import { checkTuning } from '../checks/tuning.js';
import { DECOUPLERS, FORMS, tune } from '../tuning/tune.js';

export const tuneCommand = defineCommand({
  name: 'tune',
  summary: 'Local PI or PID loops of least squared error, under a bound on the sensitivity',
  inputs: {
    system: input.systemWithDelays('a square plant'),
    inputs: input.optional(
      input.integers(
        'for each output, the input that it drives; by default the recommended pairing',
      ),
    ),
    form: input.optional(input.choice(FORMS, 'pi (the default), or pid with a filter')),
    peak: input.optional(input.number('the bound on loopPeak; 1.6 by default')),
    decoupler: input.optional(
      input.choice(DECOUPLERS, 'let the loops act through constant gains, or through lead-lags'),
    ),
  },
  example: {
    G: '[1.5/(63*s+1), 2.5/((39*s+1)*(63*s+1)); 2.5/((56*s+1)*(91*s+1)), 1.6/(91*s+1)]',
  },
  run: ({ system, ...options }, { context }) => tune(system, options, context),
  verify: ({ system, ...options }, result, { context }) =>
    checkTuning(system, options, result, context),
  resultField: () => R,
  searched: () => ['gains', 'K', 'controller'],
});
