import {
  checkAtRandomPoint,
  checkWithinBound,
  isFloatField,
  maximum,
  poll,
  Polynomial,
  type Check,
  type Context,
  type FloatField,
  type Matrix,
  type Probe,
  type RationalFunction,
  type RationalMatrix,
  type StateSpace,
} from '@polymat/poly-core';

/** Below this size a product may have lost digits to underflow in one of its factors. */
const UNDERFLOW = /* @__PURE__ */ Math.sqrt(Number.MIN_VALUE);

/** C·B, C·A·B, …, by powers that act on C, where the algorithms let them act on B. */
export function expandFromTheLeft<T>(
  { A, B, C }: StateSpace<T>,
  count: number,
  context: Context,
): Matrix<T>[] {
  const terms: Matrix<T>[] = [];
  for (let rows = C; terms.length < count; rows = rows.mul(A, context))
    terms.push(rows.mul(B, context));
  return terms;
}

/**
 * Checks C·Aᵏ⁻¹·B = Gₖ. In `R` and `C` the errors are relative to |C|·|A|ᵏ⁻¹·|B|, which follows all
 * units. Products take no decision, so a tolerance excuses nothing.
 */
export function checkExpansionOfModel<T>(
  model: StateSpace<T>,
  terms: readonly Matrix<T>[],
  context: Context,
): Check {
  const name = 'C*A^(k-1)*B = G_k';
  const { field } = model.A;
  if (isFloatField(field)) {
    const moduli = (M: Matrix<T>): Matrix<T> => M.map((a) => field.fromNumber(field.abs(a)));
    const [A, B, C] = [model.A, model.B, model.C].map(moduli);
    const bounds = expandFromTheLeft({ A, B, C }, terms.length, context);
    const errors = expandFromTheLeft(model, terms.length, context).flatMap((term, k) =>
      term
        .sub(terms[k])
        .entries.map(
          (error, i) => field.abs(error) / (field.abs(bounds[k].entries[i]) + UNDERFLOW),
        ),
    );
    // A bound that overflows tests nothing further.
    const residual = maximum(errors.filter(Number.isFinite), 0);
    return checkWithinBound(name, residual, { size: A.rows, condition: terms.length });
  }
  return checkAtRandomPoint(
    name,
    field,
    (at) => {
      const [A, B, C] = [model.A, model.B, model.C].map((M) => at.matrix(M));
      return expandFromTheLeft({ A, B, C }, terms.length, context).every((term, k) =>
        term.equals(at.matrix(terms[k])),
      );
    },
    context,
  );
}

/** Checks that each denominator of G times the series of D, G₁, … begins with its numerator. */
export function checkExpansionOfMatrix<T>(
  G: RationalMatrix<T>,
  series: readonly Matrix<T>[],
  context: Context,
): Check {
  const name = 'denominator * series = numerator';
  const { field } = G;
  const termsAt = (position: number): T[] => series.map(({ entries }) => entries[position]);
  if (isFloatField(field)) {
    const errors = G.entries.flatMap((f, position) => {
      poll(context, 'entries', position, G.entries.length);
      return expansionErrors(field, f, termsAt(position));
    });
    return checkWithinBound(name, maximum(errors, 0), { size: series.length });
  }
  const holds = (at: Probe<T>): boolean =>
    G.entries.every((f, position) => {
      poll(context, 'entries', position, G.entries.length);
      // The terms are the quotient of numerator·sᵏ by the denominator.
      const quotient = new Polynomial(field, termsAt(position).reverse());
      const [above, below, claimed] = [f.numerator, f.denominator, quotient].map((p) =>
        p.map(at.field, (a) => at.constant(a)),
      );
      return above.shift(series.length - 1).sub(below.mul(claimed)).degree < below.degree;
    });
  return checkAtRandomPoint(name, field, holds, context);
}

/** The error of each coefficient of denominator·terms, relative to the largest of its summands. */
function expansionErrors<T>(
  field: FloatField<T>,
  { numerator, denominator }: RationalFunction<T>,
  terms: readonly T[],
): number[] {
  const { degree } = denominator;
  return terms.map((_, k) => {
    const products = denominator.coefficients
      .slice(Math.max(degree - k, 0))
      .reverse()
      .map((a, lag) => field.mul(a, terms[k - lag]));
    const wanted = numerator.coefficient(degree - k);
    const error = products.reduce((rest, product) => field.sub(rest, product), wanted);
    // The first term may be all that is left of a numerator from which D was taken.
    const feedthrough = field.mul(terms[0], denominator.coefficient(degree - k));
    const sizes = [wanted, feedthrough, ...products].map((a) => field.abs(a));
    return field.abs(error) / maximum(sizes, UNDERFLOW);
  });
}
