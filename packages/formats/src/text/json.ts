import { requireWithinLimit, SourceText, type Context } from '@polymat/poly-core';

/** A number with more digits or range than a double keeps. */
const LONG_NUMBER = /[\d.]{17}|\d{16}|\d[eE][-+]?\d{3}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/g;
const SCALAR =
  // eslint-disable-next-line no-control-regex -- a string in JSON cannot hold these characters
  /"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;

/** JSON in which every number means exactly what was typed: one that a double would change is text. */
export function parseExactJson(json: string | SourceText, context: Context = {}): unknown {
  const source = typeof json === 'string' ? new SourceText(json) : json;
  const { text } = source;
  let value: unknown;
  try {
    value = JSON.parse(LONG_NUMBER.test(text) ? text.replace(STRING_OR_NUMBER, keepExact) : text);
  } catch {
    throw source.errorAt(findMistake(text), 'This is not valid JSON.');
  }
  requireShallow(value, 1, context);
  return value;
}

function keepExact(token: string): string {
  if (token.startsWith('"') || !LONG_NUMBER.test(token)) return token;
  return String(Number(token)) === token ? token : `"${token}"`;
}

function requireShallow(value: unknown, depth: number, context: Context): void {
  if (typeof value !== 'object' || value === null) return;
  requireWithinLimit('nesting', depth, 'The depth of the JSON', context);
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    if (typeof item === 'object') requireShallow(item, depth + 1, context);
  }
}

/** The offset at which a text stops being JSON. The messages of `JSON.parse` do not always say. */
function findMistake(text: string): number {
  const closings: string[] = [];
  let wanted: 'value' | 'key' | 'colon' | 'comma' = 'value';
  let mayClose = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (' \t\n\r'.includes(character)) continue;
    const closing = closings.at(-1);
    if (mayClose && character === closing) {
      closings.pop();
      wanted = 'comma';
    } else if (wanted === 'comma' || wanted === 'colon') {
      if (!closing || character !== (wanted === 'comma' ? ',' : ':')) return at;
      wanted = wanted === 'comma' && closing === '}' ? 'key' : 'value';
    } else if (wanted === 'value' && (character === '[' || character === '{')) {
      closings.push(character === '[' ? ']' : '}');
      wanted = character === '[' ? 'value' : 'key';
    } else {
      SCALAR.lastIndex = at;
      if (!SCALAR.test(text) || (wanted === 'key' && character !== '"')) return at;
      at = SCALAR.lastIndex - 1;
      wanted = wanted === 'key' ? 'colon' : 'comma';
    }
    mayClose = character !== ',' && character !== ':' && wanted !== 'colon';
  }
  return text.trimEnd().length;
}
