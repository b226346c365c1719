import { readController, type Reading } from '@polymat/formats';
import { PolymatError, type Command, type Context, type Request } from '@polymat/poly-core';
import type { GeneralFlags } from '../flags/general.js';
import { readSource } from '../io/source.js';

/**
 * Loads the file of `--controller`. The function that it returns reads it, under a deadline, and
 * gives the values of all flags with that controller in the place of the file's name.
 */
export function readControllerFlag(
  command: Command,
  overrides: Request,
  { pade, limit }: GeneralFlags,
): (context: Context) => Reading {
  const takesController = Object.values(command.inputs).some(({ kind }) => kind === 'controller');
  const argument = overrides.controller;
  if (!takesController || typeof argument !== 'string')
    return () => ({ request: overrides, warnings: [] });

  const { content, fileName } = readSource(argument, { limits: limit });
  return (context) => {
    try {
      const { request, warnings } = readController(content, { fileName, pade }, context);
      return { request: { ...overrides, ...request }, warnings };
    } catch (error) {
      if (!(error instanceof PolymatError)) throw error;
      throw new PolymatError(error.code, `${fileName ?? 'controller'}: ${error.message}`);
    }
  };
}
