import {
  PolymatError,
  requireWithinLimit,
  SourceText,
  spellName,
  type Command,
  type Context,
} from '@polymat/poly-core';
import { isBinaryMat, readLevel5 } from './mat/level5.js';
import { isOctaveText, readOctaveText } from './mat/octave-text.js';
import { workspaceOf } from './mat/to-workspace.js';
import { hasEnding, padeOrder, type Reading, type ReadOptions } from './read-options.js';
import { interpret } from './scripts/interpreter.js';
import { readGrid, rowsOfEntries } from './tables/grid.js';
import { findResponse } from './tables/headers.js';
import { readResponse } from './tables/response.js';
import { readTable } from './tables/rows.js';
import { removeComments, type Code } from './text/comments.js';
import { decodeText } from './text/decode.js';
import { parseExactJson } from './text/json.js';
import { readJsonRequest, scriptOfNotebook } from './text/json-request.js';
import { isLatex, translateLatex } from './text/latex.js';
import { toRequest } from './workspace/to-request.js';

/** An object with a key, or lists with a string in them. Neither is Mathematica's or Python's matrix. */
const JSON_START = /^\s*(?:\{\s*["}]|\[[-+\d\s.,eE[\]]*"[^"]*"\s*[,\]])/;
const PYTHON_IMPORT =
  /^[ \t]*(?:import[ \t]+[\w.]+(?:[ \t]+as[ \t]+\w+|[ \t]*,.*)?[ \t]*(?:$|[#;])|from[ \t]+[\w.]+[ \t]+import\b)/m;
/** A line that no table has: it assigns, or opens a matrix. */
const SCRIPT_LINE = /^[ \t]*(?:[[{]|[\p{L}_][\p{L}\d_.]*(?:[([][^\n=]{0,40}[)\]])?[ \t]*:?=)/mu;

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
  return { request: { ...withoutOverriddenTime(request, overrides), ...overrides }, warnings };
}

function readContent(
  source: string | Uint8Array,
  command: Command,
  options: ReadOptions,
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
  const text = decodeText(source);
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
  options: ReadOptions,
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
  options: ReadOptions,
  context: Context,
): Reading {
  const readScript = (code: Code): Reading =>
    toRequest(interpret(code, padeOrder(options), context), command, options);
  const isPython = PYTHON_IMPORT.test(source.text);
  const code = removeComments(source, isPython);
  if (JSON_START.test(code.source.text)) return readJson(code.source, command, options, context);
  if (!isPython && isLatex(code.outline)) {
    return readScript(
      removeComments(translateLatex(code.source.text, source.text, context), false),
    );
  }

  // The title of a table may look like a line of a script, but its last line does not.
  const lastLine = code.outline.trimEnd().slice(-10_000).split('\n').at(-1) ?? '';
  const isScript = SCRIPT_LINE.test(code.outline);
  if (isScript && !/^[-+−\d.,;|"\seE]+$/.test(lastLine)) return readScript(code);
  const table = readTable(source);
  const response = findResponse(table);
  if (response && (!isScript || !/=[ \t]*[[{]/.test(code.outline)))
    return readResponse(response, command, options);
  const rows = rowsOfEntries(table);
  const isGrid = rows.length > 1 || rows[0]?.cells.length > 1;
  const hasOwnCommas = rows.some((row) =>
    row.cells.some(({ text }) => /[=[{]|\([^)]*$/.test(text)),
  );
  const isNamedTable = hasEnding(options, '.csv', '.tsv');
  const isList = table.delimiter === ',' && rows.every((row) => row.cells.length === 1);
  const isTable = isNamedTable
    ? rows.length > 0
    : isGrid && (!isScript || !isList) && !(isList && hasCalls(code));
  return isTable && !hasOwnCommas
    ? readGrid(table, rows, command, options, context)
    : readScript(code);
}

/** Whether a line starts with a command, such as `bode(G)` or `syms s`. */
function hasCalls({ outline }: Code): boolean {
  return /^[ \t]*[\p{L}_][\p{L}\d_.]{2,}[ (]/mu.test(outline.trim().replace(/^.*\n/, '\n'));
}

/** A flag for the time replaces all that the file says about it, unless the two agree. */
function withoutOverriddenTime(
  request: Reading['request'],
  overrides: Reading['request'],
): Reading['request'] {
  const dropped =
    overrides.time === 'continuous'
      ? ['sampleTime', 'Ts', 'dt']
      : ['sampleTime', 'Ts', 'dt'].some((name) => name in overrides)
        ? ['time', 'sampleTime', 'Ts', 'dt']
        : [];
  const kept = Object.entries(request).filter(
    ([name, value]) => value !== undefined && !dropped.includes(name),
  );
  return Object.fromEntries(kept);
}
