import { input, requireKnownOptions, type Context } from '@polymat/poly-core';
import { readByRules } from './read-input.js';
import { namesOf, plantCommand } from './workspace/command-inputs.js';
import type { Reading, ReadOptions } from './workspace/read-options.js';

/** What a file says of its system beside the matrices. */
const SETTINGS = ['field', 'variable', 'time', 'sampleTime', 'Ts', 'dt'];

/**
 * The controller of a file or a text, as a request with the one name `controller`. It is that of a
 * design's answer, or the system named `controller`, `K` or `C`, or else the only system of the file.
 */
export function readController(
  source: string | Uint8Array,
  options: Pick<ReadOptions, 'fileName' | 'pade'> = {},
  context: Context = {},
): Reading {
  requireKnownOptions('readController', options, ['fileName', 'pade']);
  const command = plantCommand(input.systemWithDelays());
  const rules = { ...options, wantsController: true, keepsDelays: options.pade === undefined };
  const { request, warnings } = readByRules(source, command, rules, context);
  const names = [...namesOf(command), ...SETTINGS].filter((name) => request[name] !== undefined);
  const controller = Object.fromEntries(names.map((name) => [name, request[name]]));
  return { request: { controller }, warnings };
}
