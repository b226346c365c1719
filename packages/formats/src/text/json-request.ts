import {
  DELAY_NAMES,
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
  delayRule,
  delayWarnings,
  hasDelays,
  isOverridden,
  type Reading,
  type ReadOptions,
  type ReadRules,
} from '../workspace/read-options.js';

/** The request in parsed JSON: named values, a stored answer, or the bare main input. */
export function readJsonRequest(
  data: unknown,
  command: Command,
  options: ReadRules,
  context: Context,
): Reading {
  const named = isRecord(data) ? valuesOf(data, command) : { [mainInputOf(command).name]: data };
  const request = withMainInput(named, command, options);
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
  const mainNames = (type.names ?? [name]).filter((key) => !DELAY_NAMES.includes(key));
  const entries = Object.entries(request);
  const matrices = entries.filter(
    ([key, value]) => !DELAY_NAMES.includes(key) && Array.isArray(value) && Array.isArray(value[0]),
  );
  if (options.system !== undefined) {
    const picked = entries.find(([key]) => key === options.system);
    if (!picked) {
      const known = matrices.map(([key]) => key).join(', ') || 'no matrix';
      throw new PolymatError('bad-input', `The file has no ${options.system}. It has: ${known}.`);
    }
    const others = entries.filter(([key]) => !mainNames.includes(key));
    // The delays are those of G, where there is one, and not of the matrices beside it.
    const isBesidePlant = picked[0] !== 'G' && Object.hasOwn(request, 'G');
    const kept = others.filter(([key]) => !DELAY_NAMES.includes(key) || !isBesidePlant);
    return withInput(Object.fromEntries(kept), picked, command);
  }
  const isGiven = mainNames.some(
    (key) => Object.hasOwn(request, key) || isOverridden(options, key),
  );
  const spare = matrices.filter(([key]) => !namesOf(command).includes(key));
  const takesMatrix = type.required && (type.kind === 'matrix' || type.kind === 'system');
  return !isGiven && takesMatrix && spare.length === 1
    ? withInput(request, spare[0], command)
    : request;
}

/** Refuses to hand a G with `delays` to an input that would drop them. */
function withInput(request: Request, [key, value]: [string, unknown], command: Command): Request {
  const { name, type } = mainInputOf(command);
  if (key === 'G' && type.kind !== 'system' && hasDelays(request)) {
    const message = `${command.name} takes a matrix, which has no delays beside it. Write them into G as exp(-2*s), and give --pade N.`;
    throw new PolymatError('bad-input', message);
  }
  return { ...request, [name]: value };
}
