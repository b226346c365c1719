import { defineCommand, input } from '@polymat/poly-core';
import { round } from '../arithmetic/arithmetic.js';
import { checkIntegers, checkInteractor } from '../checks/interactor.js';
import { plantOf } from '../infinity/plant.js';
import { mapTerms } from '../infinity/series.js';
import { interactor } from '../interactors/interactor.js';
import { triangularInteractor } from '../interactors/structure.js';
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
  verify({ system, side, ...wanted }, result, { field, context }) {
    const { arithmetic, series } = plantOf(system, context);
    const left =
      side === 'right'
        ? {
            series: mapTerms(series, (M) => M.transpose()),
            L: result.L.transpose(),
            K: result.K.transpose(),
          }
        : { series, L: result.L, K: result.K };
    const plant = { arithmetic, series: left.series };
    const checks = checkInteractor(plant, left, wanted, context);
    // Rounding may swamp the minors of an L that mixes the outputs. The triangular one keeps them.
    if (field.exact || !(wanted.form === 'all-pass' || wanted.zeros)) {
      return [...checks, checkIntegers(arithmetic, left.L, result)];
    }
    const witness = round(arithmetic, triangularInteractor(plant.series, context).L);
    return [...checks, checkIntegers(arithmetic, witness, result)];
  },
});
