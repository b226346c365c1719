import {
  byArithmetic,
  C,
  determinant,
  polynomialFromEigenvalues,
  R,
  rankTolerance,
  roots,
  withComputedNoise,
  type Context,
  type Model,
  type Polynomial,
} from '@polymat/poly-core';
import { subsystem, systemMatrix } from '../plant/model.js';
import { joined, type Ports } from '../plant/stations.js';
import { cancelPieces, deflate, type Piece } from './factors.js';

/** The controller p/q, or a multiple of it. */
export type Pair<T> = readonly [p: Polynomial<T>, q: Polynomial<T>];

/** What a controller in lowest terms does to the first channel. */
export interface Reduction<T> {
  readonly pair: Pair<T>;
  readonly order: number;
  /** What the first channel sees, in lowest terms, and its McMillan degree. */
  readonly seen: Pair<T>;
  readonly degree: number;
  readonly cancelled: Piece<T>[];
  readonly isProper: boolean;
  /** Whether q ≠ 0, and 1 + K·G₂₂ is not zero at infinity. */
  readonly isWellPosed: boolean;
  readonly isSafe: boolean;
}

/** The two steps in which rounding must be kept down. */
interface Steps<T> {
  /** p / fixed, which is known to divide. */
  withoutFixed(p: Polynomial<T>, fixed: Polynomial<T>, context: Context): Polynomial<T>;
  /** a·p + b·q for the pairs (a, b) and (p, q). */
  combine(row: Pair<T>, pair: Pair<T>, context: Context): Polynomial<T>;
}

/**
 * Two scalar channels without their fixed modes. The controller p/q leaves the first channel with
 * (ℓ·p + n₁₁·q) / (n₂₂·p + d·q): equation (2.7) of Anderson and Linnemann.
 */
export class ScalarChannels<T> {
  /** [ℓ, n₁₁] and [n₂₂, d], each divided by σ. */
  readonly rows: readonly Pair<T>[];
  /** n₁₂ and n₂₁. */
  readonly cross: Pair<T>;
  readonly open: Polynomial<T>;
  private readonly steps: Steps<T>;

  constructor(
    model: Model<T>,
    [first, second]: readonly Ports[],
    fixed: Polynomial<T>,
    private readonly context: Context,
  ) {
    this.steps = byArithmetic<Steps<T>>(fixed.field, {
      exact: { withoutFixed: (p, divisor) => p.quotient(divisor), combine },
      floating: { withoutFixed: deflateRoots, combine: combineWithoutNoise },
    });
    const minor = (ports: Ports): Polynomial<T> =>
      determinant(systemMatrix(subsystem(model, ports)), context);
    const reduced = (...channels: Ports[]): Polynomial<T> =>
      this.steps.withoutFixed(minor(joined(channels)), fixed, context);
    this.open = reduced();
    this.rows = [
      [reduced(first, second), reduced(first)],
      [reduced(second), this.open],
    ];
    this.cross = [
      minor({ inputs: second.inputs, outputs: first.outputs }),
      minor({ inputs: first.inputs, outputs: second.outputs }),
    ];
  }

  /** The numerator and the denominator of what the first channel sees, before they cancel. */
  close(pair: Pair<T>): Polynomial<T>[] {
    return this.rows.map((row) => this.steps.combine(row, pair, this.context));
  }

  /** A common factor of a minimal pair divides v, so the pieces bring it to lowest terms. */
  reduce(given: Pair<T>, pieces: readonly Piece<T>[]): Reduction<T> {
    const [p, q] = cancelPieces(given, pieces, this.context).rest;
    const closed = this.close([p, q]);
    const {
      rest: [top, bottom],
      cancelled,
    } = cancelPieces(closed, pieces, this.context);
    const isProper = p.degree <= q.degree;
    const isWellPosed = !q.isZero() && closed[1].degree >= this.open.degree + q.degree;
    return {
      pair: [p, q],
      order: Math.max(p.degree, q.degree),
      seen: [top, bottom],
      degree: Math.max(top.degree, bottom.degree),
      cancelled,
      isProper,
      isWellPosed,
      isSafe: isProper && isWellPosed && cancelled.every(({ kind }) => kind === 'stable'),
    };
  }
}

function deflateRoots<T>(p: Polynomial<T>, fixed: Polynomial<T>, context: Context): Polynomial<T> {
  if (p.isZero()) return p;
  return roots(fixed, {}, context)
    .roots.filter(({ im }) => im >= 0)
    .reduce((rest, { re, im, multiplicity }) => {
      const pair = (im === 0 ? [0] : [im, -im]).map((part) => ({ re, im: part }));
      const factor = polynomialFromEigenvalues(p.field, pair).pow(multiplicity);
      return deflate(rest, factor, C.abs(pair[0]));
    }, p);
}

function combine<T>([a, b]: Pair<T>, [p, q]: Pair<T>): Polynomial<T> {
  return a.mul(p).add(b.mul(q));
}

/** A coefficient whose terms cancel to within the tolerance is zero. */
function combineWithoutNoise<T>([a, b]: Pair<T>, [p, q]: Pair<T>, context: Context): Polynomial<T> {
  const value = combine([a, b], [p, q]);
  const moduli = (f: Polynomial<T>): Polynomial<number> => f.map(R, (c) => Math.abs(c as number));
  const terms = moduli(a)
    .mul(moduli(p))
    .add(moduli(b).mul(moduli(q)));
  const noise = terms.scale(rankTolerance(terms.degree, withComputedNoise(terms.degree, context)));
  return value.map(value.field, (c, k) =>
    Math.abs(c as number) <= noise.coefficient(k) ? value.field.zero : c,
  );
}
