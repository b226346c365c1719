import {
  conjugate,
  isFloatField,
  MultivariatePolynomial,
  PolymatError,
  R,
  rankTolerance,
  RationalMatrix,
  toScalar,
  type AnyMatrix,
  type Context,
  type Field,
} from '@polymat/poly-core';
import { conjugateName } from './adjoint.js';
import { Alphabet, type Terms } from './alphabet.js';

/** A value for each of some letters: a text such as `'2 - i'`, a number, or a coefficient. */
export type LetterValues = Readonly<Record<string, unknown>>;

/** A with the values in the place of their letters. Refuses a pole with `bad-input`. */
export function substitute<T>(
  A: AnyMatrix<T>,
  at: LetterValues,
  context: Context,
): RationalMatrix<T> {
  const alphabet = Alphabet.of([A], context);
  const values = valuesByPosition(at, alphabet);
  const entries = alphabet.readMatrix(A).entries.map((entry, k) => {
    const [above, below] = [entry.numerator, entry.denominator].map((p) =>
      values.reduce((rest, [v, value]) => substituteOne(rest, v, value, context), p),
    );
    if (!below.isZero()) return alphabet.writeFractions([above], below)[0];
    const position = `(${Math.floor(k / A.columns) + 1}, ${(k % A.columns) + 1})`;
    throw new PolymatError('bad-input', `Entry ${position} of A has a pole at the given point.`);
  });
  return new RationalMatrix(alphabet.field, {
    rows: A.rows,
    columns: A.columns,
    entries,
  }) as RationalMatrix<T>;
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
  const terms = result.terms.filter(
    ({ exponents, coefficient }) =>
      field.abs(coefficient) > rankTolerance(1, context) * (sizeOf.get(exponents.join()) ?? 0),
  );
  return new MultivariatePolynomial(field, p.variableCount, terms);
}
