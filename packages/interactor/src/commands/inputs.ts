import { input, range, type InputType, type Point } from '@polymat/poly-core';
import { oneOrList } from '../plant/wanted-roots.js';

type Points = Point<unknown>[];

/** A list of lists in brackets, as in `[[-1+i, -1-i], []]`, whose rows may differ in length. */
const NESTED_LISTS = /^\s*\[\s*\[[^[\]]*\]\s*(?:[,;]?\s*\[[^[\]]*\]\s*)*\]\s*$/;
const ONE_LIST = /^\s*\[([^[\]]*)\]\s*$/;

export const plantInput = (): ReturnType<typeof input.system> => input.system('a proper plant');

export const poleInput = (role: string): InputType<unknown> =>
  input.optional(input.constant(`${role}; -1 by default, and 0 in discrete time`));

export const formInput = (): InputType<'triangular' | 'all-pass' | undefined> =>
  input.optional(input.choice(['triangular', 'all-pass'], 'the form of L; triangular by default'));

/** A list of points, or one bare point that stands for all of them. */
export function zerosInput(): InputType<Points | Point<unknown> | undefined> {
  const list = input.points('the roots of det L, as a list or as one value for all; 0 by default');
  return input.optional<Points | Point<unknown>>({
    ...list,
    scan(request, name, scanner) {
      const evaluate = list.scan(request, name, scanner);
      return (scope) => oneOrList(request[name], evaluate(scope));
    },
  });
}

/** Lists of points: an array of arrays, the same as text, or the rows of a matrix. */
export function pointListsInput(summary: string): InputType<Points[]> {
  const list = input.points(summary);
  return input.custom('json', summary, (source, scanner) => {
    const rows = rowsOf(source);
    const lists = (rows ?? [source]).map((row, i) =>
      list.scan({ [`list ${i + 1}`]: row }, `list ${i + 1}`, scanner),
    );
    if (rows) return (scope) => lists.map((evaluate) => evaluate(scope));
    const { rows: count, columns } = scanner.grid(source, 'point');
    return (scope) => {
      const points = lists[0](scope);
      return range(count).map((i) => points.slice(i * columns, (i + 1) * columns));
    };
  });
}

function rowsOf(source: unknown): readonly unknown[] | undefined {
  if (Array.isArray(source)) return source.every(Array.isArray) ? source : [source];
  if (typeof source !== 'string') return undefined;
  if (NESTED_LISTS.test(source)) return source.replaceAll('"', '').match(/\[[^[\]]*\]/g) ?? [];
  return ONE_LIST.exec(source)?.[1]
    .split(';')
    .map((row) => `[${row}]`);
}
