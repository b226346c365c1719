import {
  ANSWER_VERSION,
  Expander,
  ParsedValue,
  parseExpression,
  PolymatError,
  SourceText,
  type Command,
  type Context,
  type Request,
} from '@polymat/poly-core';
import { mainInputOf, namesOf, takesController } from '../workspace/command-inputs.js';
import {
  delayRule,
  delayWarnings,
  hasDelays,
  type Reading,
  type ReadOptions,
  type ReadRules,
} from '../workspace/read-options.js';
import { isRecord, withMainInput, withoutController } from './json-main-input.js';

/** The request in parsed JSON: named values, a stored answer, or the bare main input. */
export function readJsonRequest(
  data: unknown,
  command: Command,
  options: ReadRules,
  context: Context,
): Reading {
  const named = isRecord(data) ? valuesOf(data, command) : { [mainInputOf(command).name]: data };
  const whole = withMainInput(named, command, options);
  // The controller of a design is not one for the system that the same answer holds.
  const request = isAnswer(data) && takesController(command) ? withoutController(whole) : whole;
  const rules = {
    ...options,
    pade: options.pade ?? ((request.pade ?? undefined) as ReadOptions['pade']),
  };
  const rule = delayRule(rules);
  if (rule.pade === undefined && !rule.keepsDelays) return { request, warnings: [] };

  let hasApproximated = false;
  const expandDelays = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(expandDelays);
    if (typeof value !== 'string' || !/exp\s*\(|\be\s*\^/.test(value)) return value;
    const source = new SourceText(value);
    const expander = new Expander(source, rule, context);
    const expression = expander.expand(parseExpression(source, {}, context));
    hasApproximated ||= expander.hasApproximated;
    return new ParsedValue(expression);
  };
  const used = namesOf(command).filter((name) => Object.hasOwn(request, name));
  const replaced = Object.fromEntries(used.map((name) => [name, expandDelays(request[name])]));
  return {
    request: { ...request, ...replaced },
    // With `delays`, the command gives the warning.
    warnings: delayWarnings(hasApproximated && !hasDelays(request), rules),
  };
}

/** The script in the code cells of a Jupyter notebook, if the data is one. */
export function scriptOfNotebook(data: unknown): string | undefined {
  if (!isRecord(data) || !('nbformat' in data) || !Array.isArray(data.cells)) return undefined;
  const cells = data.cells.filter(isRecord).filter((cell) => cell.cell_type === 'code');
  const lines = (cell: Request): unknown[] => [cell.source].flat();
  return cells
    .map((cell) =>
      lines(cell)
        .filter((line) => typeof line === 'string')
        .join(''),
    )
    .join('\n');
}

function isAnswer(data: unknown): data is Request & { version: number; result: Request } {
  return isRecord(data) && typeof data.version === 'number' && isRecord(data.result);
}

/** Of an answer, the settings and the results. A result is never taken for an option of its name. */
function valuesOf(data: Request, command: Command): Request {
  if (!isAnswer(data)) return data;
  const { version, result, field, variable, time, sampleTime } = data;
  if (version > ANSWER_VERSION) {
    const message = `This answer has version ${version} of the format. It needs a newer polymat.`;
    throw new PolymatError('bad-input', message);
  }
  const isOption = (name: string): boolean => {
    if (!Object.hasOwn(command.inputs, name)) return ['method', 'tolerance', 'seed'].includes(name);
    const { required, kind } = command.inputs[name];
    return !required && kind !== 'matrix' && kind !== 'controller';
  };
  const results = Object.entries(result).filter(([name]) => !isOption(name));
  return { ...Object.fromEntries(results), field, variable, time, sampleTime };
}
