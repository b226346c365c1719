import { defineCommand, input } from '@polymat/poly-core';
import { checkIntegers, checkInteractor } from '../checks/interactor.js';
import { plantOf } from '../plant/plant.js';
import { interactor } from '../interactors/interactor.js';
import { triangularInteractor } from '../infinity/structure.js';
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
    const plant = plantOf(system, { side, pivots: wanted.form === 'all-pass' }, context);
    const left = side === 'right' ? { L: result.L.transpose(), K: result.K.transpose() } : result;
    // Rounding leaves terms in the minors of L that should cancel, so `R` and `C` take an exact witness.
    const witness = field.exact ? left.L : triangularInteractor(plant.series, context).L;
    return [...checkInteractor(plant, left, wanted, context), checkIntegers(witness, result)];
  },
});
