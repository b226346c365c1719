import { defineCommand, input } from '@polymat/poly-core';
import { checkIntegers, checkInteractor } from '../checks/interactor.js';
import { plantOf } from '../infinity/plant.js';
import { mapTerms } from '../infinity/series.js';
import { interactor } from '../interactors/interactor.js';
import { formInput, plantInput, zerosInput } from './inputs.js';

export const interactorCommand = defineCommand({
  name: 'interactor',
  summary: 'The polynomial matrix that generalizes the relative degree',
  inputs: {
    system: plantInput(),
    form: formInput(),
    zeros: zerosInput(),
    side: input.optional(
      input.choice(['left', 'right'], 'left for L*G, the default, or right for G*L'),
    ),
  },
  methods: {
    structure: 'row operations on G, for the triangular form (Wolovich and Falb 1976)',
    pseudoinverse: 'the pseudoinverse of a Toeplitz matrix, for both forms (Kase 2005)',
    riccati: 'a finite Riccati recursion, for the all-pass form (Sugimoto, Liu and Inoue 1995)',
    factorization: 'a new denominator in L = D*N^-1, for chosen zeros (Kase)',
  },
  example: { G: '[1/(s+1), 1/(s+2); 1/(s+3), 1/(s+4)]' },
  run: ({ system, ...options }, { method, context }) =>
    interactor(system, { ...options, method }, context),
  verify({ system, side, ...wanted }, result, { context }) {
    const { arithmetic, series } = plantOf(system, context);
    const left =
      side === 'right'
        ? {
            series: mapTerms(series, (M) => M.transpose()),
            L: result.L.transpose(),
            K: result.K.transpose(),
          }
        : { series, L: result.L, K: result.K };
    return [
      ...checkInteractor({ arithmetic, series: left.series }, left, wanted, context),
      checkIntegers(arithmetic, left.L, result),
    ];
  },
});
