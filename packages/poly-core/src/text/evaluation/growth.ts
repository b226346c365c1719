import { hasParameters } from '../../algebra/fields/field.js';
import { DEFAULT_LIMITS, requireWithinLimit, type Limits } from '../../base/runtime/limits.js';
import { memoizeShared, type Expression, type MatrixOperation } from '../syntax/syntax.js';
import type { Scope } from './evaluate.js';

/** An estimate of a polynomial. */
interface Extent {
  readonly degree: number;
  /** The logarithm of the sum of its coefficients. */
  readonly digits: number;
  /** The total degree in the parameters, and the number of their monomials in a coefficient. */
  readonly parameterDegree: number;
  readonly terms: number;
}

/** Of a numerator and a denominator. */
type Size = readonly [Extent, Extent];

const UNIT: Extent = { degree: 0, digits: 0, parameterDegree: 0, terms: 1 };
const INDETERMINATE: Size = [{ degree: 1, digits: 0, parameterDegree: 0, terms: 1 }, UNIT];
const PARAMETER: Size = [{ degree: 0, digits: 0, parameterDegree: 1, terms: 1 }, UNIT];

/**
 * Estimates what expressions expand to, and refuses with `limit` before any of them is evaluated.
 * So `x = x*x`, forty times over, costs forty steps.
 */
export class GrowthCheck<T> {
  private bytes = 0;
  private readonly limits: Limits;
  private readonly parameters: number;
  private readonly ofShared = memoizeShared((node): Size =>
    node.kind === 'shared' ? this.counted(this.sizeOf(node.value)) : this.ofOperation(node),
  );

  constructor(private readonly scope: Scope<T>) {
    const { field, context } = scope;
    this.limits = { ...DEFAULT_LIMITS, ...context.limits };
    this.parameters = hasParameters(field) ? field.parameters.length : 0;
  }

  /** Adds an expression to those that must fit into memory together. */
  add(expression: Expression): void {
    if (expression.kind === 'number' && typeof expression.decimal === 'number') return;
    this.counted(this.sizeOf(expression));
  }

  private counted(size: Size): Size {
    this.bytes += bytesOf(size[0]) + bytesOf(size[1]);
    this.require('size', this.bytes, 'What the input expands to');
    return size;
  }

  private require(limit: keyof Limits, amount: number, what: string): void {
    if (amount > this.limits[limit]) requireWithinLimit(limit, amount, what, this.scope.context);
  }

  private checked(extent: Extent): Extent {
    const degree = Math.max(extent.degree, extent.parameterDegree);
    this.require('degree', degree, 'The degree of an expression');
    this.require('digits', extent.digits, 'The length of a number');
    const monomials = binomial(extent.parameterDegree, this.parameters);
    const capped = extent.terms > monomials ? { ...extent, terms: monomials } : extent;
    this.require('size', bytesOf(capped), 'What an expression expands to');
    return capped;
  }

  private sizeOf(node: Expression): Size {
    switch (node.kind) {
      case 'number':
        return [
          { degree: 0, digits: this.digitsOf(node.decimal), parameterDegree: 0, terms: 1 },
          UNIT,
        ];
      case 'name':
        if (node.name === this.scope.variable) return INDETERMINATE;
        return this.scope.field.symbols?.has(node.name) ? PARAMETER : [UNIT, UNIT];
      case 'negation':
        return this.sizeOf(node.operand);
      case 'reciprocal': {
        const [above, below] = this.sizeOf(node.operand);
        return [below, above];
      }
      case 'sum':
        return this.ofSum(node.terms.map((term) => this.sizeOf(term)));
      case 'product':
        return node.factors
          .map((factor) => this.sizeOf(factor))
          .reduce((a, b) => this.ofProduct(a, b));
      case 'power': {
        const [above, below] = this.sizeOf(node.base);
        const count = node.exponent.kind === 'number' ? Number(node.exponent.decimal) : 1;
        const [top, bottom] = count < 0 ? [below, above] : [above, below];
        return [this.power(top, Math.abs(count)), this.power(bottom, Math.abs(count))];
      }
      case 'call': {
        const [operand, order] = node.operands;
        const size = this.sizeOf(operand);
        if (order?.kind !== 'number') return size;
        const step = { ...size[0], digits: size[0].digits + 2 * Math.log10(Number(order.decimal)) };
        const part = this.power(step, Number(order.decimal));
        return [part, part];
      }
      case 'shared':
        return this.ofShared(node);
      case 'entry':
        return this.ofShared(node.of);
      default:
        return [UNIT, UNIT];
    }
  }

  /** A decimal counts as an integer, since powers of ten have small common denominators. */
  private digitsOf(decimal: string | number): number {
    const { exact, characteristic } = this.scope.field;
    if (!exact || characteristic !== 0n) return 0;
    if (Number.isInteger(decimal)) return Math.log10(Math.abs(Number(decimal)) || 1);
    const text = String(decimal);
    const mark = Math.max(text.indexOf('e'), text.indexOf('E'));
    return mark < 0 ? text.length - 1 : mark - 1 + Math.abs(Number(text.slice(mark + 1)));
  }

  private ofProduct(a: Size, b: Size): Size {
    return [this.product(a[0], b[0]), this.product(a[1], b[1])];
  }

  private product(a: Extent, b: Extent): Extent {
    if (a === UNIT || b === UNIT) return a === UNIT ? b : a;
    return this.checked({
      degree: a.degree + b.degree,
      digits: a.digits + b.digits,
      parameterDegree: a.parameterDegree + b.parameterDegree,
      terms: a.terms * b.terms,
    });
  }

  private power(base: Extent, count: number): Extent {
    if (base === UNIT) return base;
    return this.checked({
      degree: base.degree * count,
      digits: base.digits * count,
      parameterDegree: base.parameterDegree * count,
      terms: binomial(count, base.terms - 1),
    });
  }

  /**
   * Only the two largest denominators are taken to differ. More of them can make a sum larger, but
   * only in proportion to its text.
   */
  private ofSum(sizes: readonly Size[]): Size {
    const fractions = sizes.filter(([, below]) => below !== UNIT);
    const [first, second] = fractions.sort((a, b) => bytesOf(b[1]) - bytesOf(a[1]));
    const [one, other] = [first?.[1] ?? UNIT, second?.[1] ?? UNIT];
    const below = this.product(one, other);
    const above = largest(
      sizes.map((size) => this.product(size[0], size === first ? other : one)),
      (a, b) => a + b,
    );
    const { exact, characteristic } = this.scope.field;
    const carries = characteristic === 0n && (exact || above.degree > 0);
    const digits = above.digits + (carries ? Math.log10(sizes.length) : 0);
    return [this.checked({ ...above, digits }), below];
  }

  private ofOperation({ name, operands }: MatrixOperation): Size {
    const [first, second] = operands.map(({ entries }): Size => {
      const sizes = entries.map((entry) => this.sizeOf(entry));
      return [largest(sizes.map(([above]) => above)), largest(sizes.map(([, below]) => below))];
    });
    const { rows, entries } = operands[0];
    const nonzero = entries.filter((entry) => entry.kind !== 'number' || entry.decimal !== 0);
    const perRow = Math.max(Math.ceil(nonzero.length / Math.max(rows, 1)), 1);
    if (name === 'inverse') {
      const minor = this.power({ ...this.product(...first), terms: 1 }, perRow);
      return [minor, minor];
    }
    const [above, below] = this.ofProduct(first, second);
    const [total] = this.ofSum(Array.from({ length: perRow }, (): Size => [above, UNIT]));
    return [total, below];
  }
}

function bytesOf({ degree, digits, terms }: Extent): number {
  return (degree + 1) * (digits + 1) * terms;
}

function largest(extents: readonly Extent[], joinTerms = Math.max): Extent {
  if (extents.length === 0) return UNIT;
  return extents.reduce((a, b) => ({
    degree: Math.max(a.degree, b.degree),
    digits: Math.max(a.digits, b.digits),
    parameterDegree: Math.max(a.parameterDegree, b.parameterDegree),
    terms: joinTerms(a.terms, b.terms),
  }));
}

/** C(a + b, a): the number of monomials in `b` letters of degree up to `a`. */
function binomial(a: number, b: number): number {
  let count = 1;
  for (let k = 1; k <= Math.min(a, b) && count < Infinity; k++) count *= (Math.max(a, b) + k) / k;
  return Math.round(count);
}
