import type { Context } from '../../base/runtime/context.js';
import { requireChoice, type Warning } from '../../base/runtime/error.js';
import type { InputSchema, InputValues, Request } from '../../text/inputs/input-type.js';
import {
  adjoinParameters,
  hasImaginaryUnit,
  settleVariable,
} from '../../text/inputs/meaning-of-letters.js';
import { RequestScanner } from '../../text/inputs/scanner.js';
import { readSharedValues } from '../../text/inputs/shared-names.js';
import type { Command, Settings } from '../contract/contract.js';
import type { Registry } from '../contract/registry.js';
import { fieldNamed } from './named-field.js';

export interface ReadRequest {
  readonly input: InputValues<InputSchema>;
  readonly settings: Settings;
  readonly warnings: readonly Warning[];
}

/** Parses the command's inputs, lets their letters decide the field, and evaluates them in it. */
export function readRequest(
  registry: Registry,
  command: Command,
  request: Request,
  outer: Context = {},
): ReadRequest {
  const shared = readSharedValues(request);
  const methods = [...registry.methodsOf(command).keys()];
  const method = requireChoice('method', shared.method ?? 'auto', methods);

  const scanner = new RequestScanner(outer);
  const evaluations = Object.entries(command.inputs).map(
    ([name, type]) => [name, type.scan(request, name, scanner)] as const,
  );

  const base = fieldNamed(shared.field ?? defaultFieldName(scanner), registry.fields);
  const variable = settleVariable(scanner, shared, base);
  const field = adjoinParameters(base, scanner, variable);
  const time = shared.time ?? (variable === 'z' ? 'discrete' : 'continuous');
  const context = {
    ...outer,
    variable,
    tolerance: shared.tolerance ?? outer.tolerance,
    seed: shared.seed ?? outer.seed,
  };

  const timebase = time === 'discrete' ? { time, sampleTime: shared.sampleTime } : undefined;
  const input = Object.fromEntries(
    evaluations.map(([name, evaluate]) => [name, evaluate({ field, variable, context, timebase })]),
  );
  const settings = { field, variable, time, sampleTime: shared.sampleTime, method, context };
  return { input, settings, warnings: scanner.warnings };
}

function defaultFieldName(scanner: RequestScanner): string {
  const isComplex = hasImaginaryUnit(scanner);
  if (Object.values(scanner.letters).some((found) => found.needsFloats))
    return isComplex ? 'C' : 'R';
  return isComplex ? 'Q(i)' : 'Q';
}
