import type { Field } from '../../algebra/fields/field.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import { withContext, type Context } from '../../base/runtime/context.js';
import { PolymatError, type Warning } from '../../base/runtime/error.js';
import type { InputSchema, InputValues, Request } from '../../text/inputs/input-type.js';
import type { Check, Command, Settings } from '../contract/contract.js';
import type { Registry } from '../contract/registry.js';
import { readRequest } from '../requests/read.js';
import { inexactNames, type Inexact } from './inexact.js';
import { failedCheck, runCommand, type Gap, type Run } from './run.js';
import { tryExactly } from './second-try.js';

/** A finished request, with its values still as objects. */
export interface Outcome {
  readonly command: Command;
  /** Their field, time and indeterminate are those of the result. */
  readonly settings: Settings;
  readonly input: InputValues<InputSchema>;
  /** As the command presents it. */
  readonly result: Readonly<Record<string, unknown>>;
  readonly checks: readonly Check[];
  readonly warnings: readonly Warning[];
  readonly inexact?: Inexact;
  /** With a `tolerance`, how clear each rank decision was. */
  readonly gaps?: readonly Gap[];
  readonly seconds: { readonly compute: number; readonly verify: number };
}

export interface ExecuteOptions {
  /** Whether to run the command's checks; true by default. */
  readonly verify?: boolean;
}

/** Reads a request, runs its command and checks the result. One that fails them is withheld. */
export function execute(
  registry: Registry,
  name: string,
  request: Request,
  options: ExecuteOptions = {},
  context: Context = {},
): Outcome {
  requireNoMisspeltOptions('execute', options, ['verify']);
  const { verify = true } = options;
  return withContext(context, () => answer(registry, name, request, verify, context));
}

function answer(
  registry: Registry,
  name: string,
  request: Request,
  verify: boolean,
  context: Context,
): Outcome {
  const command = registry.command(name);
  const read = readRequest(registry, command, request, context);
  const first = runCommand(registry, command, read, verify);
  const run = failedCheck(first) ? tryExactly(registry, command, request, read, first) : first;
  const { input, settings } = read;
  const field = command.resultField?.(settings, input, run.result) ?? settings.field;
  requireChecks(run, field);

  const presented: { warnings?: readonly Warning[] } =
    command.present?.(run.result, settings) ?? run.result;
  const { warnings: raised = [], ...result } = presented;
  const searched = command.searched?.(settings).filter((name) => name in result) ?? [];
  const inexact = inexactNames(result, field.exact, searched);
  const { time, variable, sampleTime } = command.resultTime?.(input, settings) ?? settings;
  return {
    command,
    settings: { ...settings, field, time, variable, sampleTime },
    input,
    result,
    checks: run.checks,
    warnings: distinctWarnings([...read.warnings, ...raised, ...run.doubts]),
    ...(inexact && { inexact }),
    ...(run.gaps.length > 0 && { gaps: run.gaps }),
    seconds: run.seconds,
  };
}

function distinctWarnings(warnings: readonly Warning[]): Warning[] {
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
}

/** In an exact field a failed check is a bug. In `R` and `C` it is rounding that could not be mended. */
function requireChecks(run: Run, field: Field<unknown>): void {
  const failed = failedCheck(run);
  if (!failed) return;
  const { name, residual } = failed;
  const detail = residual === undefined ? '' : ` (residual ${residual.toPrecision(3)})`;
  const message = `The check "${name}" failed${detail}, so the result is withheld.`;
  if (field.exact) throw new PolymatError('internal', message);
  const advice = 'Double precision is not enough here. Scale the data, or use an exact field.';
  throw new PolymatError('no-convergence', `${message} ${advice}`);
}
