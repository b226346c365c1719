import { PolymatError } from '../../base/runtime/error.js';

function refuse(wanted: string, source: unknown): PolymatError {
  return new PolymatError('bad-input', `${wanted} is needed, not ${JSON.stringify(source)}.`);
}

export function readNumber(source: unknown): number {
  const value = typeof source === 'string' && source.trim() !== '' ? Number(source) : source;
  if (typeof value !== 'number' || !Number.isFinite(value)) throw refuse('A number', source);
  return value;
}

export function readInteger(source: unknown): number {
  const value = readNumber(source);
  if (!Number.isSafeInteger(value)) throw refuse('An integer', source);
  return value;
}

/** A list, also as text such as `[1, 2]` or `1 2`, or as a matrix with one row or column. */
export function readNumbers(source: unknown): number[] {
  const items =
    typeof source === 'string' ? source.split(/[\s,;[\]]+/).filter(Boolean) : [source].flat(2);
  return items.map(readNumber);
}

export function readIntegers(source: unknown): number[] {
  return readNumbers(source).map(readInteger);
}

export function readFlag(source: unknown): boolean {
  if (source === true || source === 'true') return true;
  if (source === false || source === 'false') return false;
  throw refuse('true or false', source);
}

export function readText(source: unknown): string {
  if (typeof source !== 'string') throw refuse('A word', source);
  return source;
}

/** Structured data. Text, as a flag gives it, is read as JSON. */
export function readJson(source: unknown): unknown {
  if (typeof source !== 'string') return source;
  try {
    return JSON.parse(source);
  } catch (error) {
    throw new PolymatError('parse', `This is not JSON: ${(error as Error).message}`);
  }
}

export function readList(source: unknown): readonly unknown[] {
  const list = readJson(source);
  if (!Array.isArray(list)) throw refuse('A list', source);
  return list;
}
