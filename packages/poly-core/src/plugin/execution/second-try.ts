import { isFloatField } from '../../algebra/fields/field.js';
import { exactField } from '../../algebra/matrices/exact-data.js';
import { illConditioned } from '../../base/runtime/error.js';
import { attempt } from '../../numeric/referee/attempt.js';
import { digitsOfValues, roundValues } from '../../numeric/referee/conversions.js';
import { exactWork, MOST_WORK } from '../../numeric/referee/exact-work.js';
import type { Request } from '../../text/inputs/input-type.js';
import type { Command } from '../contract/contract.js';
import type { Registry } from '../contract/registry.js';
import { readRequest, type ReadRequest } from '../requests/read.js';
import { runCommand, type Run } from './run.js';

/**
 * After a check has failed in `R` or `C`: the command and its checks in the exact field, with the
 * result rounded. Where that cannot be done, the first run stands.
 */
export function tryExactly(
  registry: Registry,
  command: Command,
  request: Request,
  { input, settings: { field, context } }: ReadRequest,
  first: Run,
): Run {
  if (!isFloatField(field)) return first;
  const digits = digitsOfValues(input);
  if (exactWork(input, digits) > MOST_WORK) return first;

  const { result: second } = attempt(() => {
    const asTyped = { ...request, field: exactField(field).name, tolerance: undefined };
    const read = readRequest(registry, command, asTyped, { ...context, tolerance: undefined });
    const run = runCommand(registry, command, read, true);
    return { ...run, result: roundValues(run.result, field, () => digits) };
  }, context);
  if (!second) return first;

  const wasMoved =
    context.tolerance !== undefined ||
    first.doubts.some(({ code }) => code === 'near-cancellation');
  const doubt = illConditioned(
    'The answer for nearby data failed its check, so this one is for the numbers as typed.',
  );
  return {
    ...second,
    checks: second.checks.map((check) => ({ residual: 0, ...check })),
    doubts: wasMoved ? [...second.doubts, doubt] : second.doubts,
    seconds: {
      compute: first.seconds.compute + second.seconds.compute,
      verify: first.seconds.verify + second.seconds.verify,
    },
  };
}
