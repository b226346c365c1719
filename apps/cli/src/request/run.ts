import { basename } from 'node:path';
import { readInput } from '@polymat/formats';
import {
  execute,
  PolymatError,
  type Command,
  type Context,
  type Outcome,
  type Registry,
  type Request,
} from '@polymat/poly-core';
import type { GeneralFlags } from '../flags/general.js';
import { readSource } from '../io/source.js';
import { STANDARD_INPUT, terminalAt } from '../io/streams.js';
import { readControllerFlag } from './controller.js';
import { chooseDestinations, deliver } from './output.js';
import { ProgressLine } from './progress.js';
import { supervise } from './supervise.js';

/** Reads one request from its source and flags, answers it, and delivers the answer. */
export async function runRequest(
  registry: Registry,
  command: Command,
  argument: string | undefined,
  overrides: Request,
  flags: GeneralFlags,
): Promise<void> {
  const destinations = chooseDestinations(flags, command);
  const origin = argument ?? defaultOrigin(command, overrides);
  const source = origin === undefined ? undefined : readSource(origin, { limits: flags.limit });
  const withController = readControllerFlag(command, overrides, flags);

  const answer = (context: Context): Outcome => {
    const given = withController(context);
    const options = { ...flags, fileName: source?.fileName, overrides: given.request };
    const { request, warnings } = source
      ? readInput(source.content, command, options, context)
      : { request: { ...given.request, pade: flags.pade }, warnings: [] };
    const outcome = execute(registry, command.name, request, { verify: flags.verify }, context);
    return { ...outcome, warnings: [...warnings, ...given.warnings, ...outcome.warnings] };
  };

  const line = new ProgressLine();
  let outcome: Outcome;
  try {
    outcome = supervise(flags, answer, (progress) => line.show(progress));
  } finally {
    line.erase();
  }
  const title = source?.fileName && basename(source.fileName);
  await deliver(outcome, destinations, { ...flags, title });
}

/** Standard input, unless the flags give an algebraic input. */
function defaultOrigin(command: Command, overrides: Request): '-' | undefined {
  const [[mainName, { names = [mainName] }]] = Object.entries(command.inputs);
  if (names.some((name) => name in overrides)) return undefined;
  const givesMatrix = Object.entries(command.inputs).some(
    ([name, { kind }]) => name in overrides && kind.startsWith('matri'),
  );
  if (givesMatrix && !command.inputs[mainName].required) return undefined;
  if (!terminalAt(STANDARD_INPUT)) return '-';
  const message = `${command.name} needs a file or a matrix. See: polymat ${command.name} --help`;
  throw new PolymatError('bad-input', message);
}
