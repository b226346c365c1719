import { maximum, tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { sumOf } from '../fields/arithmetic.js';
import type { Field } from '../fields/field.js';
import { polynomialGcd } from '../polynomials/gcd.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { MultivariatePolynomial } from './multivariate-polynomial.js';
import { monomialAt, type Terms } from './terms.js';
import { fromUnivariate, toUnivariate } from './univariate.js';

export interface GcdProblem<T> {
  readonly a: MultivariatePolynomial<T>;
  readonly b: MultivariatePolynomial<T>;
  /** A multiple of the gcd's leading coefficient in the main variable. */
  readonly leading: MultivariatePolynomial<T>;
  readonly main: number;
  /** The degree of the gcd in each variable. */
  readonly bounds: readonly number[];
  /** A random nonzero value. */
  readonly draw: () => T;
  readonly context: Context;
}

/** The value of each term at a point. */
export function termValues<T>(
  { field, terms }: MultivariatePolynomial<T>,
  point: readonly T[],
): T[] {
  return terms.map((term) => field.mul(term.coefficient, monomialAt(field, term.exponents, point)));
}

/**
 * Zippel's interpolation (1979) of the multiple of the gcd that has the given leading coefficient.
 * It frees one variable at a time, and assumes that a term which vanishes at a random point is
 * absent. With bad luck the result is wrong or `undefined`.
 */
export function interpolateGcd<T>(problem: GcdProblem<T>): MultivariatePolynomial<T> | undefined {
  const { a, leading, main, bounds, draw } = problem;
  const { field } = a;
  const ones = bounds.map(() => field.one);
  const point = bounds.map((_, v) => (v === main ? field.one : draw()));
  const [first] = imagesAlong(problem, point, ones, 1) ?? [];
  if (!first) return undefined;
  let known = fromUnivariate(first, bounds.length, main);
  const freed: number[] = [];
  const extra = leading.degrees;
  for (let v = 0; v < bounds.length; v++) {
    if (v === main || bounds[v] + extra[v] === 0) continue;
    const ratios = ones.map((one, w) => (freed.includes(w) ? draw() : one));
    const next = freeVariable(problem, known.terms, point, ratios, v, bounds[v] + extra[v]);
    if (!next) return undefined;
    known = next;
    point[v] = field.one;
    freed.push(v);
  }
  return known;
}

/** Newton's interpolation in variable v of each coefficient of the known terms. */
function freeVariable<T>(
  problem: GcdProblem<T>,
  known: Terms<T>,
  point: readonly T[],
  ratios: readonly T[],
  v: number,
  degree: number,
): MultivariatePolynomial<T> | undefined {
  const { field } = problem.a;
  const groups = tabulate(problem.bounds[problem.main] + 1, (): number[] => []);
  known.forEach(({ exponents }, k) => groups[exponents[problem.main]].push(k));
  const solvers = groups.map((group) =>
    vandermondeSolver(
      field,
      group.map((k) => monomialAt(field, known[k].exponents, ratios)),
    ),
  );
  const count = maximum(groups.map((group) => group.length));
  const interpolants = known.map(({ coefficient }) => Polynomial.constant(field, coefficient));
  let vanishing = Polynomial.linear(field, point[v]);
  for (let isChanging = true; isChanging && vanishing.degree <= degree;) {
    const x = problem.draw();
    const weight = vanishing.evaluate(x);
    const images = imagesAlong(problem, point.with(v, x), ratios, count);
    if (!images || field.isZero(weight)) return undefined;
    isChanging = false;
    for (const [exponent, group] of groups.entries()) {
      const values = solvers[exponent]?.(images.map((image) => image.coefficient(exponent)));
      if (!values) return undefined;
      for (const [place, k] of group.entries()) {
        const miss = field.sub(values[place], interpolants[k].evaluate(x));
        if (field.isZero(miss)) continue;
        interpolants[k] = interpolants[k].add(vanishing.scale(field.div(miss, weight)));
        isChanging = true;
      }
    }
    vanishing = vanishing.mul(Polynomial.linear(field, x));
  }
  const terms = known.flatMap(({ exponents }, k) =>
    interpolants[k].coefficients.map((coefficient, e) => ({
      exponents: exponents.with(v, e),
      coefficient,
    })),
  );
  return MultivariatePolynomial.fromTerms(field, point.length, terms);
}

/** The scaled gcds in the main variable at start · ratiosᵏ, for k from 1 to `count`. */
function imagesAlong<T>(
  { a, b, leading, main, bounds, context }: GcdProblem<T>,
  start: readonly T[],
  ratios: readonly T[],
  count: number,
): Polynomial<T>[] | undefined {
  const { field } = a;
  const streams = [a, b, leading].map((p) => {
    const steps = p.terms.map(({ exponents }) => monomialAt(field, exponents, ratios));
    let values = termValues(p, start);
    return (): Polynomial<T> => {
      values = values.map((value, k) => field.mul(value, steps[k]));
      return toUnivariate(p, main, values);
    };
  });
  const images: Polynomial<T>[] = [];
  while (images.length < count) {
    poll(context, 'points', images.length, count);
    const [f, g, scale] = streams.map((next) => next());
    const image = polynomialGcd(f, g, context).mul(scale);
    if (image.degree !== bounds[main]) return undefined;
    images.push(image);
  }
  return images;
}

/** Solves Σ c(j) · nodes(j)ᵏ = sums(k) for k = 1, 2, …; `undefined` if two nodes coincide. */
function vandermondeSolver<T>(
  field: Field<T>,
  nodes: readonly T[],
): ((sums: readonly T[]) => T[]) | undefined {
  const factors = nodes.map((node) => Polynomial.linear(field, node));
  const master = factors.reduce((product, factor) => product.mul(factor), Polynomial.one(field));
  const rows: (readonly T[])[] = [];
  for (const [j, node] of nodes.entries()) {
    const others = master.quotient(factors[j]);
    const weight = field.mul(node, others.evaluate(node));
    if (field.isZero(weight)) return undefined;
    rows.push(others.scale(field.inv(weight)).coefficients);
  }
  return (sums) =>
    rows.map((row) =>
      sumOf(
        field,
        row.map((entry, k) => field.mul(entry, sums[k])),
      ),
    );
}
