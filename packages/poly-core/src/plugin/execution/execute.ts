import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import { withContext, type Context } from '../../base/runtime/context.js';
import { PolymatError, type Warning } from '../../base/runtime/error.js';
import type { InputSchema, InputValues, Request } from '../../text/inputs/input-type.js';
import type { Check, Command, Settings } from '../contract/contract.js';
import type { Registry } from '../contract/registry.js';
import { readRequest } from '../requests/read.js';

/** A finished request, with its values still as objects. */
export interface Outcome {
  readonly command: Command;
  /** Their `field` is that of the result. */
  readonly settings: Settings;
  readonly input: InputValues<InputSchema>;
  /** As the command presents it. */
  readonly result: Readonly<Record<string, unknown>>;
  readonly checks: readonly Check[];
  readonly warnings: readonly Warning[];
  readonly seconds: { readonly compute: number; readonly verify: number };
}

export interface ExecuteOptions {
  /** Whether to run the command's checks; true by default. */
  readonly verify?: boolean;
}

// Every JavaScript host has this clock, but the language's own types do not.
declare const performance: { now(): number };

/** Reads a request, runs its command and checks the result. A check that fails is `internal`. */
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
  const { input, settings, warnings } = readRequest(registry, command, request, context);

  const started = performance.now();
  const computed = registry.implementation(command, settings.method).run(input, settings);
  const finished = performance.now();
  const checks = verify ? command.verify(input, computed, settings) : [];
  const seconds = {
    compute: secondsOf(finished - started),
    verify: secondsOf(performance.now() - finished),
  };
  for (const check of checks) requireCheck(check, settings);

  const presented: { warnings?: readonly Warning[] } =
    command.present?.(computed, settings) ?? computed;
  const { warnings: raised = [], ...result } = presented;
  const field = command.resultField?.(settings) ?? settings.field;
  return {
    command,
    settings: { ...settings, field },
    input,
    result,
    checks,
    warnings: [...warnings, ...raised],
    seconds,
  };
}

function secondsOf(milliseconds: number): number {
  return Math.round(milliseconds * 1e3) / 1e6;
}

function requireCheck({ name, holds, residual }: Check, { field }: Settings): void {
  if (holds) return;
  const detail = residual === undefined ? '' : ` (residual ${residual.toPrecision(3)})`;
  const advice = field.exact ? '' : ' Rounding may be the cause, and an exact field avoids it.';
  throw new PolymatError(
    'internal',
    `The check "${name}" failed${detail}, so the result is withheld.${advice}`,
  );
}
