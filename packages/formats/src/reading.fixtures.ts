import {
  defineCommand,
  execute,
  input,
  plugin,
  PolymatError,
  Registry,
  toAnswer,
} from '@polymat/poly-core';
import { readInput } from './read-input.js';

/** A command that returns its inputs, to show what a file was read as. */
function echo(name, inputs) {
  return defineCommand({
    name,
    summary: name,
    inputs,
    example: {},
    run: (values) => values,
    verify: () => [],
  });
}

export const registry = new Registry([
  plugin,
  {
    name: 'echo',
    contract: 1,
    commands: [
      echo('matrix', { A: input.rationalMatrix('a matrix') }),
      echo('impulse', {
        markov: input.constantMatrices('samples'),
        D: input.optional(input.constantMatrix('D')),
      }),
      echo('samples', {
        points: input.constants('points'),
        values: input.constantMatrices('values'),
      }),
      { ...echo('model', { system: input.system() }), run: ({ system }) => system },
    ],
  },
]);

export function outcomeOf(command, source, options = {}, context = {}) {
  const { request, warnings } = readInput(source, registry.command(command), options, context);
  return { ...execute(registry, command, request, { verify: false }, context), warnings };
}

export function answerOf(command, source, options = {}) {
  return toAnswer(outcomeOf(command, source, options));
}

/** The printed transfer matrix of the system in a file. */
export function transferIn(source, options = {}) {
  const { result, settings } = outcomeOf('transfer', source, options);
  return result.G.toString(settings.variable);
}

export function matrixIn(source, options = {}) {
  const { result, settings } = outcomeOf('matrix', source, options);
  return result.A.toString(settings.variable);
}

/** As in `parse: message`. */
export function refusalOf(source, command = 'transfer', options = {}) {
  try {
    return `accepted: ${JSON.stringify(answerOf(command, source, options).result)}`;
  } catch (error) {
    if (!(error instanceof PolymatError)) throw error;
    return `${error.code}: ${error.message}`;
  }
}
