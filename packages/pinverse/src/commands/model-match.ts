import {
  defineCommand,
  hasParameters,
  input,
  RationalMatrix,
  type AnyMatrix,
  type Context,
  type InputType,
  type Role,
  type Scanner,
  type System,
} from '@polymat/poly-core';
import { checkModelMatch } from '../checks/equations.js';
import { modelMatch, STRUCTURES, type ModelMatchResult } from '../equations/model-match.js';
import { Alphabet } from '../letters/alphabet.js';

export const modelMatchCommand = defineCommand({
  name: 'model-match',
  summary: 'The compensators that give a plant a wanted closed-loop transfer matrix',
  inputs: {
    system: plantInput(),
    H: input.rationalMatrix('the wanted closed-loop transfer matrix'),
    structure: input.optional(
      input.choice(
        STRUCTURES,
        'feedback, the default, for u = v - F y; with feedforward u = K v - F y',
      ),
    ),
  },
  example: { G: '[1/(s - 1), 2]', H: '[1, 1/(s + 1)]', structure: 'feedback-and-feedforward' },
  run: ({ system, H, structure }, { method, context }) =>
    withoutAlias(modelMatch(system, H, { structure, method }, context)),
  verify: ({ system, H, structure }, result, { context }) =>
    checkModelMatch(system, H, result, { structure }, context),
  present: (result, { context }) => ({
    ...result,
    F: asSingleFractions(result.F, context),
    K: result.K && asSingleFractions(result.K, context),
  }),
});

/** An answer states the transfer matrix F once. */
function withoutAlias(result: ModelMatchResult<unknown>): ModelMatchResult<unknown> {
  const answer = { ...result };
  if (answer.controller instanceof RationalMatrix) delete answer.controller;
  return answer;
}

/** A system whose letters are all alike, so that none has to be named as the variable. */
function plantInput(): InputType<System<unknown>> {
  const system = input.system('the plant');
  const alike = (role: Role): Role => (role === 'system' ? 'function' : role);
  const withLettersAlike = (scanner: Scanner): Scanner => ({
    context: scanner.context,
    expression: (source, role) => scanner.expression(source, alike(role)),
    grid: (source, role) => scanner.grid(source, alike(role)),
    warn: (warning) => scanner.warn(warning),
  });
  return {
    ...system,
    scan: (request, name, scanner) => system.scan(request, name, withLettersAlike(scanner)),
  };
}

/** With parameters, a monic denominator would put a fraction into each coefficient. */
function asSingleFractions(M: RationalMatrix<unknown>, context: Context): AnyMatrix<unknown> {
  if (!hasParameters(M.field)) return M;
  const alphabet = Alphabet.of([M], context).extend([]);
  const grid = alphabet.readMatrix(M);
  return new RationalMatrix(alphabet.field, {
    ...grid,
    entries: grid.entries.map((entry) => alphabet.write(entry)),
  });
}
