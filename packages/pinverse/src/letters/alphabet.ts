import {
  fromQuotient,
  isFieldWithParameters,
  KroneckerSubstitution,
  lowestTerms,
  maximum,
  MultivariatePolynomial,
  Polynomial,
  RationalFunction,
  rationalFunctionsIn,
  RationalMatrix,
  tabulate,
  toQuotient,
  type AnyMatrix,
  type Context,
  type Field,
  type Grid,
  type MatrixOverDenominator,
  type MultivariateMatrix,
  type ParameterFraction,
} from '@polymat/poly-core';

// The algorithms see polynomials in all the letters alike. Their coefficients lie in the field
// without its parameters, whose type is known only at run time.
export type Terms = MultivariatePolynomial<unknown>;
export type TermMatrix = MultivariateMatrix<unknown>;
export type Quotient = ParameterFraction<unknown>;
export type MatrixQuotient = MatrixOverDenominator<unknown>;

/** The letters of some matrices, and the way between their entries and polynomials in all letters. */
export class Alphabet {
  /** The field of the coefficients. */
  readonly base: Field<unknown>;

  private constructor(
    /** The field of the results. */
    readonly field: Field<unknown>,
    readonly names: readonly string[],
    /** Whether the first letter of a result is its indeterminate. The others are parameters. */
    private readonly hasIndeterminate: boolean,
    readonly context: Context,
  ) {
    this.base = isFieldWithParameters(field) ? field.base : field;
  }

  /** For matrices over one field. */
  static of(matrices: readonly AnyMatrix<unknown>[], context: Context): Alphabet {
    const { field } = matrices[0];
    const variable = context.variable ?? 's';
    if (!isFieldWithParameters(field)) return new Alphabet(field, [variable], true, context);
    const isUsed = matrices.some((A) => !RationalMatrix.of(A).entries.every(isConstant));
    const names = isUsed ? [variable, ...field.parameters] : field.parameters;
    return new Alphabet(field, names, isUsed, context);
  }

  /** With further letters. All letters of its results are parameters. */
  extend(further: readonly string[]): Alphabet {
    const names = [...this.names, ...further];
    return new Alphabet(rationalFunctionsIn(this.base, names), names, false, this.context);
  }

  /** Whether the field has no parameters, so that the algorithms for one variable apply. */
  get isPlain(): boolean {
    return this.field === this.base;
  }

  get one(): Terms {
    return MultivariatePolynomial.constant(this.base, this.names.length, this.base.one);
  }

  /** An entry of one of the matrices, or of a result. */
  read(f: RationalFunction<unknown>): Quotient {
    const isParameterValue = isFieldWithParameters(f.field) && !this.usesIndeterminateOf(f.field);
    const quotient = isParameterValue
      ? (f.numerator.coefficient(0) as Quotient)
      : toQuotient(f, this.context);
    return { numerator: this.pad(quotient.numerator), denominator: this.pad(quotient.denominator) };
  }

  /** Where the coefficients have denominators with letters, it is a multiple without them. */
  readPolynomial(p: Polynomial<unknown>): Terms {
    return this.read(RationalFunction.ofCoprime(p, Polynomial.one(p.field))).numerator;
  }

  readMatrix(A: AnyMatrix<unknown>): Grid<Quotient> {
    const entries = RationalMatrix.of(A).entries.map((f) => this.read(f));
    return { rows: A.rows, columns: A.columns, entries };
  }

  /** Takes the quotient as it stands, and cancels nothing. */
  write(quotient: Quotient): RationalFunction<unknown> {
    if (this.hasIndeterminate) return fromQuotient(this.field, quotient);
    const value = Polynomial.constant(this.field, quotient);
    return RationalFunction.ofCoprime(value, Polynomial.one(this.field));
  }

  writePolynomial(p: Terms): Polynomial<unknown> {
    return this.write({ numerator: p, denominator: this.one }).numerator;
  }

  /** Each numerator over the denominator, in lowest terms. In `R` and `C` only letters cancel. */
  writeFractions(numerators: readonly Terms[], denominator: Terms): RationalFunction<unknown>[] {
    if (!this.isPlain || !this.base.exact) {
      return lowestTerms(numerators, denominator, this.context).map((f) => this.write(f));
    }
    const [below, ...above] = [denominator, ...numerators].map(inOneLetter);
    return RationalFunction.over(above, below, this.context);
  }

  writeMatrix({ N, denominator }: MatrixQuotient): RationalMatrix<unknown> {
    const entries = this.writeFractions(N.entries, denominator);
    return new RationalMatrix(this.field, { rows: N.rows, columns: N.columns, entries });
  }

  /** Whether the letters begin with one that is not among the parameters of the field. */
  private usesIndeterminateOf({ parameters }: { readonly parameters: readonly string[] }): boolean {
    return this.hasIndeterminate || parameters.some((name, k) => name !== this.names[k]);
  }

  private pad(p: Terms): Terms {
    const zeros = tabulate(this.names.length - p.variableCount, () => 0);
    if (zeros.length === 0) return p;
    const terms = p.terms.map((term) => ({ ...term, exponents: [...term.exponents, ...zeros] }));
    return new MultivariatePolynomial(p.field, this.names.length, terms);
  }
}

/** The dense form of a polynomial in at most one letter. */
export function inOneLetter<T>(p: MultivariatePolynomial<T>): Polynomial<T> {
  return new KroneckerSubstitution([maximum(p.degrees, 0)]).pack(p);
}

function isConstant(f: RationalFunction<unknown>): boolean {
  return f.isPolynomial() && f.numerator.degree <= 0;
}
