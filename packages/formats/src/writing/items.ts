import {
  describeInexact,
  type Inexact,
  DenseMatrix,
  hasCapability,
  isFieldWithParameters,
  toAnswer,
  type Field,
  type Json,
  type Outcome,
} from '@polymat/poly-core';

/** A result, ready for any notation. Algebraic values are in their printed form. */
export type Item =
  | { readonly kind: 'scalar'; readonly printed: string }
  | MatrixItem
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'flag'; readonly value: boolean }
  | { readonly kind: 'nothing' }
  | { readonly kind: 'list'; readonly items: readonly Item[] }
  | { readonly kind: 'record'; readonly fields: readonly NamedItem[] };

export interface MatrixItem {
  readonly kind: 'matrix';
  readonly rows: readonly (readonly string[])[];
  readonly columns: number;
}

export type NamedItem = readonly [name: string, item: Item];

/** All that a writer needs of an outcome. */
export interface Sheet {
  /** The heading and the warnings, each one line long. */
  readonly comments: readonly string[];
  readonly items: readonly NamedItem[];
  readonly inexact?: Inexact;
  /** What the values alone do not say of their field, their time and their indeterminate. */
  readonly settings: readonly NamedItem[];
  readonly variable: string;
  /** The indeterminate, if it occurs, and then the parameters. */
  readonly letters: readonly string[];
  readonly isComplex: boolean;
  /** 0 in continuous time, and −1 in discrete time without a sample time. */
  readonly period: number;
}

/** A name, an exponent, a ratio of integers or a decimal, in a printed value. */
export const TOKEN = /(\p{L}[\p{L}\d_]*)|\^\d+|(\d+)\/(\d+)(?![\d^])|(\d[\d.]*(?:e[-+]?\d+)?)/gu;

export function sheetOf(outcome: Outcome): Sheet {
  const { command, settings, warnings, inexact } = outcome;
  const { field, variable, time, sampleTime } = settings;
  const items = fieldsOf(outcome.result, toAnswer(outcome).result);
  const names = new Set<string>();
  for (const printed of items.flatMap(([, item]) => printedIn(item))) {
    for (const [, name] of printed.matchAll(TOKEN)) if (name) names.add(name);
  }
  names.delete('conj');
  const isComplex = names.delete('i');
  const hasVariable = names.delete(variable);
  const text = (value: string): Item => ({ kind: 'text', text: value });
  const described: [string, Item, boolean][] = [
    ['field', text(field.name), !isDefaultField(field)],
    [
      'variable',
      text(variable),
      variable !== (time === 'discrete' ? 'z' : 's') ||
        [...names].some((name) => /^[sz]$|s$/.test(name)),
    ],
    ['time', text(time), variable !== 's' || time === 'discrete'],
    ['sampleTime', { kind: 'scalar', printed: String(sampleTime) }, sampleTime !== undefined],
  ];
  return {
    comments: [
      `polymat ${command.name}`,
      ...(inexact ? [`Not exact (${describeInexact(inexact)})`] : []),
      ...warnings.map(({ code, message }) => `Warning (${code}): ${message}`),
    ].map((comment) => comment.replace(/[\s\p{Cc}]+/gu, ' ')),
    items,
    inexact,
    settings: described.filter(([, , isNeeded]) => isNeeded).map(([name, item]) => [name, item]),
    variable,
    letters: [...(hasVariable ? [variable] : []), ...[...names].sort()],
    isComplex,
    period: time === 'continuous' ? 0 : (sampleTime ?? -1),
  };
}

/** A file that names no field is read over the rationals, with its letters as parameters. */
function isDefaultField(field: Field<unknown>): boolean {
  const base = isFieldWithParameters(field) ? field.base : field;
  return hasCapability(base, 'rational') && hasCapability(base, 'real');
}

/** The printed values in an item, however deep. */
export function printedIn(item: Item): readonly string[] {
  switch (item.kind) {
    case 'scalar':
      return [item.printed];
    case 'matrix':
      return item.rows.flat();
    case 'list':
      return item.items.flatMap(printedIn);
    case 'record':
      return item.fields.flatMap(([, field]) => printedIn(field));
    default:
      return [];
  }
}

/** A list of scalars, as the one row of a matrix. */
export function asRow(item: Item): MatrixItem | undefined {
  if (item.kind !== 'list' || !item.items.every((entry) => entry.kind === 'scalar'))
    return undefined;
  const row = item.items.map((entry) => entry.printed);
  return { kind: 'matrix', rows: row.length > 0 ? [row] : [], columns: row.length };
}

/** Names for the letters that neither the language nor a result uses. */
export function safeNames(
  sheet: Sheet,
  isReserved: (name: string) => boolean,
  suffix: string,
): Map<string, string> {
  const taken = new Set([...sheet.items, ...sheet.settings].map(([name]) => name));
  const safe = (name: string): string =>
    taken.has(name) || isReserved(name) ? safe(name + suffix) : name;
  return new Map(sheet.letters.map((letter) => [letter, safe(letter)]));
}

function fieldsOf(values: object, encoded: Readonly<Record<string, Json>>): NamedItem[] {
  const originals = new Map(Object.entries(values));
  return Object.entries(encoded).map(([name, json]) => [
    name.replace(/\W/g, '_'),
    itemOf(originals.get(name), json),
  ]);
}

/** The JSON of an answer has the printed forms, and the value beside it tells what they are. */
function itemOf(value: unknown, json: Json): Item {
  if (value instanceof DenseMatrix)
    return { kind: 'matrix', rows: json as string[][], columns: value.columns };
  if (typeof value === 'string') return { kind: 'text', text: value };
  if (typeof json === 'boolean') return { kind: 'flag', value: json };
  if (typeof json === 'number' && !Number.isFinite(json))
    return { kind: 'text', text: String(json) };
  if (typeof json === 'string' || typeof json === 'number')
    return { kind: 'scalar', printed: String(json) };
  if (json === null || json === undefined) return { kind: 'nothing' };
  if (!Array.isArray(json))
    return { kind: 'record', fields: fieldsOf(value as object, json as Record<string, Json>) };
  if (json.length > 0 && json.every(isPlainRoot))
    return { kind: 'list', items: json.flatMap(repeatedRoot) };
  return { kind: 'list', items: json.map((entry, k) => itemOf((value as unknown[])[k], entry)) };
}

interface PrintedRoot {
  readonly re: number;
  readonly im: number;
  readonly multiplicity: number;
  readonly exact?: string;
}

function isPlainRoot(json: unknown): json is PrintedRoot {
  const keys = typeof json === 'object' && json !== null ? Object.keys(json) : [];
  return (
    keys
      .filter((key) => key !== 'exact' && key !== 'error')
      .sort()
      .join() === 'im,multiplicity,re'
  );
}

/** As in MATLAB, a root stands in its list as often as it counts. */
function repeatedRoot({ re, im, multiplicity, exact }: PrintedRoot): Item[] {
  const printed =
    exact ?? (im === 0 ? String(re) : `${re} ${im < 0 ? '-' : '+'} ${Math.abs(im)}*i`);
  return Array.from({ length: multiplicity }, () => ({ kind: 'scalar', printed }));
}
