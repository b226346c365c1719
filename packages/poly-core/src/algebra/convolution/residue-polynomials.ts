// A polynomial modulo a prime is the list of its coefficients, lowest power first.
import { poll, type Context } from '../../base/runtime/context.js';
import { joinResidues, modulo, scaleResidues, type Residues } from '../residues/modulo.js';
import { residuePolynomialProduct } from './residue-product.js';

/** From this length of the quotient and the divisor on, Newton's iteration beats long division. */
const NEWTON_LENGTH = 4000;

export function withoutLeadingZeros(a: Residues): Residues {
  let { length } = a;
  while (length > 0 && a[length - 1] === 0) length--;
  return length < a.length ? a.subarray(0, length) : a;
}

/** The monic multiple of a polynomial without a leading zero. */
export function monicResidues(a: Residues, p: number): Residues {
  return modulo(p, ({ kernels }) => scaleResidues(a, kernels.invertResidue(a[a.length - 1]), p));
}

function convolve(a: Residues, b: Residues, p: number): Residues {
  const [left, right] = [a, b].map((values) => ({
    rows: 1,
    columns: 1,
    length: values.length,
    values,
  }));
  return residuePolynomialProduct(left, right, p).values;
}

/** The quotient and the remainder, where a is no shorter than b, which has no leading zero. */
export function residueDivision(
  a: Residues,
  b: Residues,
  p: number,
): { quotient: Residues; remainder: Residues } {
  const degree = b.length - 1;
  const length = a.length - degree;
  return modulo(p, (workspace) => {
    const { kernels } = workspace;
    const rest = workspace.put(a);
    if (Math.min(length, degree) < NEWTON_LENGTH) {
      kernels.divideInPlace(rest, a.length, workspace.put(b), b.length);
      const quotient = workspace.take(rest + 8 * degree, length);
      return { quotient, remainder: workspace.take(rest, degree) };
    }
    const inverse = invertSeries(b.toReversed(), length, p);
    const quotient = convolve(a.slice(degree).reverse(), inverse, p).slice(0, length).reverse();
    kernels.addMultiple(rest, workspace.put(convolve(quotient, b, p)), -1, degree);
    kernels.reduceRun(rest, degree);
    return { quotient, remainder: workspace.take(rest, degree) };
  });
}

/** 1/f modulo s^length, for f of degree at least 1: g becomes g − g·(f·g − 1). */
function invertSeries(f: Residues, length: number, p: number): Residues {
  if (length === 1) return modulo(p, ({ kernels }) => Float64Array.of(kernels.invertResidue(f[0])));
  const known = Math.ceil(length / 2);
  const g = invertSeries(f, known, p);
  const error = convolve(f.subarray(0, length), g, p).subarray(known, length);
  return joinResidues([g, scaleResidues(convolve(g, error, p).subarray(0, length - known), -1, p)]);
}

/** The monic gcd modulo p, where b is not zero. */
export function residueGcd(a: Residues, b: Residues, p: number, context: Context = {}): Residues {
  const [first, second] = [withoutLeadingZeros(a), withoutLeadingZeros(b)];
  return modulo(p, (workspace) => {
    const { kernels } = workspace;
    let [dividend, divisor] = [workspace.put(first), workspace.put(second)];
    let [dividendLength, length] = [first.length, second.length];
    // The kernel cannot poll, so it gets the rest once that is short.
    while (length > NEWTON_LENGTH) {
      poll(context, 'remainders', second.length - length, second.length);
      const remainderLength = kernels.divideInPlace(dividend, dividendLength, divisor, length);
      [dividend, divisor, dividendLength, length] = [divisor, dividend, length, remainderLength];
    }
    return length > 0
      ? workspace.take(divisor, kernels.gcdInPlace(dividend, dividendLength, divisor, length))
      : workspace.take(dividend, kernels.gcdInPlace(divisor, 0, dividend, dividendLength));
  });
}

/**
 * The monic gcd of each a with b, which has no leading zero. A product costs less than a gcd, and
 * gcd(a, b) divides gcd(∏ a, b), which is mostly 1.
 */
export function residueGcdOfEach(
  list: readonly Residues[],
  b: Residues,
  p: number,
  context: Context,
): Residues[] {
  const factors = list.map(withoutLeadingZeros);
  const nonzero = factors.filter(({ length }) => length > 0);
  const isWorthwhile = nonzero.length > 2 && [b, ...nonzero].every((f) => f.length < NEWTON_LENGTH);
  const shared = isWorthwhile ? residueGcd(remainderOfProduct(nonzero, b, p, context), b, p) : b;
  return factors.map((a, k) => {
    if (a.length > 0 && isWorthwhile && shared.length === 1) return shared;
    poll(context, 'entries', k, factors.length);
    return residueGcd(a, a.length > 0 ? shared : b, p, context);
  });
}

/** The remainder of a product by b, modulo p. */
function remainderOfProduct(
  factors: readonly Residues[],
  b: Residues,
  p: number,
  context: Context,
): Residues {
  return modulo(p, (workspace) => {
    const { kernels } = workspace;
    const divisor = workspace.put(b);
    const product = workspace.allocate(b.length);
    workspace.doubles[product >> 3] = 1;
    let length = 1;
    const { top } = workspace;
    for (let k = 0; k < factors.length && length > 0; k++) {
      poll(context, 'entries', k, factors.length);
      const size = length + factors[k].length - 1;
      const next = workspace.zeros(size);
      kernels.addConvolution(next, product, length, workspace.put(factors[k]), factors[k].length);
      length = kernels.divideInPlace(next, size, divisor, b.length);
      workspace.copy(product, next, length);
      workspace.top = top;
    }
    return workspace.take(product, length);
  });
}

/**
 * The x and y with x·a + y·b = 1 modulo p, of lower degrees than b and a, or `null` if a and b have
 * a common factor. Both are not constant and have no leading zero.
 */
export function residueBezout(
  a: Residues,
  b: Residues,
  p: number,
  context: Context = {},
): { x: Residues; y: Residues } | null {
  return modulo(p, (workspace) => {
    const { kernels } = workspace;
    const size = a.length + b.length;
    // Each row holds a remainder x·a + y·b, with x and y.
    let [previous, current] = [a, b].map((f, k) => {
      const factors = [workspace.zeros(size), workspace.zeros(size)];
      workspace.doubles[factors[k] >> 3] = 1;
      return { remainder: workspace.put(f), length: f.length, factors };
    });
    if (a.length < b.length) [previous, current] = [current, previous];
    while (current.length > 1) {
      poll(context, 'remainders', size - current.length, size);
      const { remainder, length, factors } = previous;
      const quotient = remainder + 8 * (current.length - 1);
      const terms = length - current.length + 1;
      previous.length = kernels.divideInPlace(remainder, length, current.remainder, current.length);
      kernels.scaleRun(quotient, quotient, -1, terms);
      const longest = Math.max(a.length, b.length) - length + 1;
      factors.forEach((factor, k) => {
        kernels.addConvolution(factor, quotient, terms, current.factors[k], longest);
      });
      [previous, current] = [current, previous];
    }
    if (current.length === 0) return null;
    const unit = kernels.invertResidue(workspace.doubles[current.remainder >> 3]);
    for (const factor of current.factors) kernels.scaleRun(factor, factor, unit, size);
    const [x, y] = current.factors;
    return { x: workspace.take(x, b.length - 1), y: workspace.take(y, a.length - 1) };
  });
}
