import {
  check,
  checkProduct,
  defineCommand,
  dualFraction,
  dualModel,
  input,
  maximum,
  PolynomialMatrix,
} from '@polymat/poly-core';
import { checkExpansionOfModel, expandFromTheLeft } from '../checks/expansion.js';
import { checkFraction, checkRealization, checkReportedResidual } from '../checks/realizations.js';
import { relativeMisfit } from '../fitting/residual.js';
import { realizeMarkov } from '../sequences/realize-markov.js';
import { EXAMPLE_SEQUENCE, orderInputs } from './data-inputs.js';

export const realizeMarkovCommand = defineCommand({
  name: 'realize-markov',
  summary: 'A model of least order from Markov parameters, such as a measured impulse response',
  inputs: {
    markov: input.constantMatrices('the sequence G₁, …, Gₘ'),
    D: input.optional(input.constantMatrix('the feedthrough; zero by default')),
    ...orderInputs(),
  },
  methods: {
    essential: 'builds Dr from essential polynomials; Adukov 2013',
    'ho-kalman': 'factors a block Hankel matrix; the data must determine the model',
  },
  example: { markov: EXAMPLE_SEQUENCE, variable: 'z' },
  run: ({ markov, ...options }, { method, time, sampleTime, context }) =>
    realizeMarkov(markov, { ...options, method, time, sampleTime }, context),
  verify({ markov, D }, result, { field, context }) {
    const { Nr, Dr, Dl, Nl, Ur, Vr, Ul, Vl, controllabilityIndices, observabilityIndices } = result;
    const needed = maximum(controllabilityIndices, 0) + maximum(observabilityIndices, 0);
    const isBelow = (degrees: number[], bounds: number[]): boolean =>
      degrees.every((degree, k) => degree < bounds[k]);
    const [outputs, inputs] = [Dl, Dr].map(({ rows }) => PolynomialMatrix.identity(field, rows));
    return [
      field.exact
        ? checkExpansionOfModel(result, markov, context)
        : checkReportedResidual(
            result,
            relativeMisfit(expandFromTheLeft(result, markov.length, context), markov),
          ),
      check('D is the given one', D ? result.D.equals(D) : result.D.isZero()),
      ...checkRealization(result, context),
      checkFraction(
        'Dl\\Nl equals the model',
        dualModel(result),
        dualFraction({ Dl, Nl }),
        context,
      ),
      check('unique agrees with the indices', result.unique === needed <= markov.length),
      checkProduct('Ur*Dr + Vr*Nr = I', [Ur.beside(Vr), Dr.above(Nr)], inputs, context),
      checkProduct('Dl*Ul + Nl*Vl = I', [Dl.beside(Nl), Ul.above(Vl)], outputs, context),
      check(
        'the Bezout solutions are minimal',
        isBelow(Vl.rowDegrees(), Dr.rowDegrees()) &&
          isBelow(Vr.columnDegrees(), Dl.columnDegrees()),
      ),
    ];
  },
});
