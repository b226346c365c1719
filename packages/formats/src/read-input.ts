import {
  CONTROLLER_NAMES,
  DELAY_NAMES,
  PolymatError,
  requireNoMisspeltOptions,
  requireWithinLimit,
  SourceText,
  spellName,
  type Command,
  type Context,
} from '@polymat/poly-core';
import { isBinaryMat, readLevel5 } from './mat/level5.js';
import { isOctaveText, readOctaveText } from './mat/octave-text.js';
import { workspaceOf } from './mat/to-workspace.js';
import { interpret } from './scripts/interpreter.js';
import { readGrid } from './tables/grid.js';
import { recognizeTable } from './tables/recognize.js';
import { readResponse } from './tables/response.js';
import { removeComments, type Code } from './text/comments.js';
import { decodeText, withoutFences } from './text/decode.js';
import { readJsonRequest, scriptOfNotebook } from './text/json-request.js';
import { parseExactJson } from './text/json.js';
import { isLatex, translateLatex } from './text/latex.js';
import {
  delayRule,
  hasEnding,
  padeOrder,
  type Reading,
  type ReadOptions,
  type ReadRules,
} from './workspace/read-options.js';
import { toRequest } from './workspace/to-request.js';

/** An object with a key, or lists with a string in them. Neither is Mathematica's or Python's matrix. */
const JSON_START = /^\s*(?:\{\s*["}]|\[[-+\d\s.,eE[\]]*"[^"]*"\s*[,\]])/;
const PYTHON_IMPORT =
  /^[ \t]*(?:import[ \t]+[\w.]+(?:[ \t]+as[ \t]+\w+|[ \t]*,.*)?[ \t]*(?:$|[#;])|from[ \t]+[\w.]+[ \t]+import\b)/m;

const OPTIONS = [
  'fileName',
  'system',
  'pade',
  'frequencyUnit',
  'magnitudeUnit',
  'phaseUnit',
  'overrides',
];

/**
 * The request that a file or a text makes of a command. The content decides the format: JSON, a
 * script, LaTeX, a table or a MAT file. Nothing is run as code.
 */
export function readInput(
  source: string | Uint8Array,
  command: Command,
  options: ReadOptions = {},
  context: Context = {},
): Reading {
  requireNoMisspeltOptions('readInput', options, OPTIONS);
  const takesDelays = Object.values(command.inputs).some((type) => type.keepsDelays);
  const rules = { ...options, keepsDelays: takesDelays && options.pade === undefined };
  const { request, warnings } = readByRules(source, command, rules, context);
  const pade = DELAY_NAMES.some((name) => name in request) ? padeOrder(options) : undefined;
  return { request: pade === undefined ? request : { ...request, pade }, warnings };
}

/** The named values of a file, under those of the `overrides`. */
export function readByRules(
  source: string | Uint8Array,
  command: Command,
  options: ReadRules,
  context: Context,
): Reading {
  requireWithinLimit('size', source.length, 'The input', context);
  const given = Object.entries(options.overrides ?? {}).filter(([, value]) => value !== undefined);
  const overrides = Object.fromEntries(given);
  if (typeof overrides.variable === 'string') overrides.variable = spellName(overrides.variable);
  const variable = typeof overrides.variable === 'string' ? overrides.variable : context.variable;
  const { request, warnings } = readContent(
    source,
    command,
    { ...options, overrides },
    { ...context, variable },
  );
  const kept = withoutOverriddenController(withoutOverriddenTime(request, overrides), overrides);
  return { request: { ...kept, ...overrides }, warnings };
}

function readContent(
  source: string | Uint8Array,
  command: Command,
  options: ReadRules,
  context: Context,
): Reading {
  if (typeof source !== 'string' && isBinaryMat(source)) {
    return toRequest(workspaceOf(readLevel5(source, context), context), command, options);
  }
  if (
    typeof source !== 'string' &&
    hasEnding(options, '.mat') &&
    source.includes(0) &&
    source[0] < 0xfe
  ) {
    throw new PolymatError(
      'bad-input',
      'This MAT file is damaged, or not of level 5. Save it with -v7.',
    );
  }
  const text = withoutFences(decodeText(source));
  if (isOctaveText(text)) {
    return toRequest(workspaceOf(readOctaveText(text, context), context), command, options);
  }
  return JSON_START.test(text)
    ? readJson(new SourceText(text), command, options, context)
    : readText(new SourceText(text), command, options, context);
}

function readJson(
  source: SourceText,
  command: Command,
  options: ReadRules,
  context: Context,
): Reading {
  const data = parseJsonWithComments(source, context);
  const script = scriptOfNotebook(data);
  if (script === undefined) return readJsonRequest(data, command, options, context);
  return readText(new SourceText(script), command, options, context);
}

function parseJsonWithComments(source: SourceText, context: Context): unknown {
  try {
    return parseExactJson(source, context);
  } catch {
    return parseExactJson(removeComments(source, false).source, context);
  }
}

function readText(
  source: SourceText,
  command: Command,
  options: ReadRules,
  context: Context,
): Reading {
  const readScript = (code: Code): Reading =>
    toRequest(interpret(code, delayRule(options), context), command, options);
  const isPython = PYTHON_IMPORT.test(source.text);
  const code = removeComments(source, isPython);
  if (JSON_START.test(code.source.text)) return readJson(code.source, command, options, context);
  if (!isPython && isLatex(code.outline)) {
    return readScript(
      removeComments(translateLatex(code.source.text, source.text, context), false),
    );
  }

  const table = recognizeTable(source, code, options);
  if (!table) return readScript(code);
  return 'rows' in table
    ? readGrid(table.table, table.rows, command, options, context)
    : readResponse(table, command, options);
}

/** A flag for the time replaces all that the file says about it, unless the two agree. */
function withoutOverriddenTime(
  request: Reading['request'],
  overrides: Reading['request'],
): Reading['request'] {
  const periods = ['sampleTime', 'Ts', 'dt'];
  const hasPeriod = periods.some((name) => name in overrides);
  const dropped = hasPeriod || overrides.time === 'continuous' ? ['time', ...periods] : [];
  const kept = Object.entries(request).filter(
    ([name, value]) => value !== undefined && !dropped.includes(name),
  );
  return Object.fromEntries(kept);
}

/** The `controller` of a file would go before the `K` of a flag. */
function withoutOverriddenController(
  request: Reading['request'],
  overrides: Reading['request'],
): Reading['request'] {
  if (!CONTROLLER_NAMES.some((name) => name in overrides)) return request;
  return Object.fromEntries(Object.entries(request).filter(([name]) => name !== 'controller'));
}
