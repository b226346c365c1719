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
import { mainInputOf, namesOf } from '../workspace/command-inputs.js';
import {
  isOverridden,
  padeOrder,
  padeWarning,
  type Reading,
  type ReadOptions,
} from '../workspace/read-options.js';

/** The request in parsed JSON: named values, a stored answer, or the bare main input. */
export function readJsonRequest(
  data: unknown,
  command: Command,
  options: ReadOptions,
  context: Context,
): Reading {
  const named = isRecord(data) ? valuesOf(data, command) : { [mainInputOf(command).name]: data };
  const request = withMainInput(named, command, options);
  const pade = padeOrder(options);
  if (pade === undefined) return { request, warnings: [] };

  let hasApproximated = false;
  const approximate = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(approximate);
    if (typeof value !== 'string' || !/exp\s*\(|\be\s*\^/.test(value)) return value;
    const source = new SourceText(value);
    const expander = new Expander(source, { pade }, context);
    const expression = expander.expand(parseExpression(source, {}, context));
    hasApproximated ||= expander.hasApproximated;
    return new ParsedValue(expression);
  };
  const used = namesOf(command).filter((name) => Object.hasOwn(request, name));
  const replaced = Object.fromEntries(used.map((name) => [name, approximate(request[name])]));
  return {
    request: { ...request, ...replaced },
    warnings: hasApproximated ? [padeWarning(options)] : [],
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

function isRecord(data: unknown): data is Request {
  return typeof data === 'object' && data !== null && !Array.isArray(data);
}

/** Of an answer, the settings and the results. A result is never taken for an option of its name. */
function valuesOf(data: Request, command: Command): Request {
  const { version, result, field, variable, time, sampleTime } = data;
  if (typeof version !== 'number' || !isRecord(result)) return data;
  if (version > ANSWER_VERSION) {
    const message = `This answer has version ${version} of the format. It needs a newer polymat.`;
    throw new PolymatError('bad-input', message);
  }
  const isOption = (name: string): boolean => {
    if (!Object.hasOwn(command.inputs, name)) return ['method', 'tolerance', 'seed'].includes(name);
    const { required, kind } = command.inputs[name];
    return !required && kind !== 'matrix';
  };
  const results = Object.entries(result).filter(([name]) => !isOption(name));
  return { ...Object.fromEntries(results), field, variable, time, sampleTime };
}

/** The matrix that `system` names, or else the only one, serves for a missing main input. */
function withMainInput(request: Request, command: Command, options: ReadOptions): Request {
  const { name, type } = mainInputOf(command);
  const mainNames = type.names ?? [name];
  const entries = Object.entries(request);
  const matrices = entries.filter(([, value]) => Array.isArray(value) && Array.isArray(value[0]));
  if (options.system !== undefined) {
    const picked = entries.find(([key]) => key === options.system);
    if (!picked) {
      const known = matrices.map(([key]) => key).join(', ') || 'no matrix';
      throw new PolymatError('bad-input', `The file has no ${options.system}. It has: ${known}.`);
    }
    const others = entries.filter(([key]) => !mainNames.includes(key));
    return { ...Object.fromEntries(others), [name]: picked[1] };
  }
  const isGiven = mainNames.some(
    (key) => Object.hasOwn(request, key) || isOverridden(options, key),
  );
  const spare = matrices.filter(([key]) => !namesOf(command).includes(key));
  const takesMatrix = type.required && (type.kind === 'matrix' || type.kind === 'system');
  return !isGiven && takesMatrix && spare.length === 1
    ? { ...request, [name]: spare[0][1] }
    : request;
}
