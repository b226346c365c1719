import {
  conjugate,
  decideNonzero,
  isFloatField,
  Matrix,
  MultivariatePolynomial,
  PolymatError,
  R,
  RationalMatrix,
  toScalar,
  transferOf,
  withReferee,
  type AnyMatrix,
  type Context,
  type Decisions,
  type Field,
  type Warning,
} from '@polymat/poly-core';
import { degreesOf } from './degrees.js';
import { conjugateName } from './adjoint.js';
import { Alphabet, type Terms } from './alphabet.js';

/** A value for each of some letters: a text such as `'2 - i'`, a number, or a coefficient. */
export type LetterValues = Readonly<Record<string, unknown>>;

/** A matrix with values for some letters. In `R` and `C` a cancellation may be in doubt. */
export interface Substituted<T> {
  readonly A: RationalMatrix<T>;
  readonly warnings: readonly Warning[];
}

/** The matrix, and one row of values for the letters at some positions. */
interface Substitution<T> {
  readonly A: RationalMatrix<T>;
  readonly values: Matrix<unknown>;
}

interface Outcome<T> {
  /** An entry with a pole is zero here. */
  readonly A: RationalMatrix<T>;
  readonly poles: number[];
  readonly warnings?: Warning[];
}

/** A with the values in the place of their letters. Refuses a pole with `bad-input`. */
export function substitute<T>(
  given: AnyMatrix<T>,
  at: LetterValues | undefined,
  context: Context,
): Substituted<T> {
  const A = transferOf(given, context);
  if (!at) return { A, warnings: [] };
  const alphabet = Alphabet.of([A], context);
  const pairs = valuesByPosition(at, alphabet);
  const values = Matrix.from(alphabet.base, [pairs.map(([, value]) => value)], pairs.length);
  const letters = pairs.map(([position]) => alphabet.names[position]);
  const method = (data: Substitution<T>, inner: Context): Outcome<T> =>
    replaceLetters(data, letters, inner);
  const decisions = (outcome: Outcome<T>): Decisions => ({
    'the number of entries with a value': A.entries.length - outcome.poles.length,
    ...degreesOf('A at the point', outcome.A, context),
  });
  const methods = { exact: method, floating: method, decisions };
  const { poles, warnings = [], ...found } = withReferee(A.field, { A, values }, methods, context);
  if (poles.length === 0) return { A: found.A, warnings };
  const position = `(${Math.floor(poles[0] / A.columns) + 1}, ${(poles[0] % A.columns) + 1})`;
  throw new PolymatError('bad-input', `Entry ${position} of A has a pole at the given point.`);
}

function replaceLetters<T>(
  { A, values }: Substitution<T>,
  letters: readonly string[],
  context: Context,
): Outcome<T> {
  const alphabet = Alphabet.of([A], context);
  const replace = (p: Terms): Terms =>
    letters.reduce((rest, name, k) => {
      const v = alphabet.names.indexOf(name);
      return v < 0 ? rest : substituteOne(rest, v, values.get(0, k), context);
    }, p);
  const poles: number[] = [];
  const entries = alphabet.readMatrix(A).entries.map((entry, k) => {
    const [above, below] = [entry.numerator, entry.denominator].map(replace);
    if (!below.isZero()) return alphabet.writeFractions([above], below)[0];
    poles.push(k);
    return alphabet.write({ numerator: below, denominator: alphabet.one });
  });
  const grid = { rows: A.rows, columns: A.columns, entries };
  return { A: new RationalMatrix(alphabet.field, grid) as RationalMatrix<T>, poles };
}

function valuesByPosition(
  at: LetterValues,
  { base, names, context }: Alphabet,
): [number, unknown][] {
  return Object.entries(at).flatMap(([name, given]) => {
    if (!names.includes(name) && name !== (context.variable ?? 's')) {
      const message = `at gives a value to ${name}, which is not a letter of A.`;
      throw new PolymatError('bad-input', message);
    }
    const value = toScalar(base, given, context);
    const pairs: [number, unknown][] = [
      [names.indexOf(name), value],
      [names.indexOf(conjugateName(name)), conjugate(base, value)],
    ];
    return pairs.filter(([position]) => position >= 0);
  });
}

/** In `R` and `C` a sum that cancels to within the tolerance is zero. */
function substituteOne(p: Terms, v: number, value: unknown, context: Context): Terms {
  const field: Field<unknown> = p.field;
  const result = p.substitute(v, value);
  if (!isFloatField(field)) return result;
  const sizes = p.map(R, (a) => field.abs(a)).substitute(v, field.abs(value));
  if (sizes.terms.some(({ coefficient }) => !Number.isFinite(coefficient))) {
    throw new PolymatError('limit', 'A value at the given point is beyond the range of doubles.');
  }
  const sizeOf = new Map(sizes.terms.map((term) => [term.exponents.join(), term.coefficient]));
  const shares = result.terms.map(
    ({ exponents, coefficient }) => field.abs(coefficient) / (sizeOf.get(exponents.join()) ?? 0),
  );
  const counts = decideNonzero(shares, { subject: 'an entry at the point', size: 1 }, context);
  const terms = result.terms.filter((_, k) => counts[k]);
  return new MultivariatePolynomial(field, p.variableCount, terms);
}
