import { range } from '../arrays/sequences.js';
import { PolymatError } from '../runtime/error.js';

/** Names of a request, which a caller may hand to any function together with its options. */
const SHARED = ['field', 'variable', 'time', 'sampleTime', 'tolerance', 'method', 'seed'];

/** Refuses with `bad-input` every option that is not known, and names the nearest known one. */
export function requireKnownOptions(what: string, options: object, known: readonly string[]): void {
  const [unknown] = unknownOptions(what, options, known);
  if (unknown === undefined) return;
  const nearest = resembled(unknown, known);
  if (nearest !== undefined) throw misspelt(what, unknown, nearest);
  const choices = known.length > 0 ? `Its options are ${known.join(', ')}.` : 'It has none.';
  throw new PolymatError('bad-input', `${what} has no option ${unknown}. ${choices}`);
}

/** Refuses with `bad-input` an unknown option that resembles a known one, and ignores the others. */
export function requireNoMisspeltOptions(
  what: string,
  options: object,
  known: readonly string[],
): void {
  for (const unknown of unknownOptions(what, options, known)) {
    const nearest = SHARED.includes(unknown) ? undefined : resembled(unknown, known);
    if (nearest !== undefined) throw misspelt(what, unknown, nearest);
  }
}

function unknownOptions(what: string, options: object, known: readonly string[]): string[] {
  if (typeof options !== 'object' || options === null) {
    const message = `The options of ${what} must be an object, not ${String(options)}.`;
    throw new PolymatError('bad-input', message);
  }
  return Object.entries(options)
    .filter(([name, value]) => value !== undefined && !known.includes(name))
    .map(([name]) => name);
}

function misspelt(what: string, name: string, nearest: string): PolymatError {
  return new PolymatError('bad-input', `${what} has no option ${name}. Did you mean ${nearest}?`);
}

/** The known name that is fewest edits away, if that is at most one for three letters, or two. */
function resembled(name: string, known: readonly string[]): string | undefined {
  const plain = (word: string): string => word.toLowerCase().replace(/[-_ ]/g, '');
  const near = known
    .map((candidate) => ({ candidate, edits: editDistance(plain(name), plain(candidate)) }))
    .filter(({ candidate, edits }) => edits <= Math.min(Math.floor(candidate.length / 3), 2));
  return near.sort((a, b) => a.edits - b.edits)[0]?.candidate;
}

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b. */
function editDistance(a: string, b: string): number {
  const table = [range(b.length + 1)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = isSwap ? table[i - 2][j - 2] + 1 : Infinity;
      row.push(Math.min(table[i - 1][j] + 1, row[j - 1] + 1, replaced, swapped));
    }
    table.push(row);
  }
  return table[a.length][b.length];
}
