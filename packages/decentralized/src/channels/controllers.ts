import { poll, PolymatError, seededRandom, type Context } from '@polymat/poly-core';
import type { Piece } from './factors.js';
import { cancellingPairs, degreeOf } from './pairs.js';
import type { Pair, Reduction, ScalarChannels } from './scalar-channels.js';

/** Almost every pair is safe, so only a loss of precision uses these up. */
const ATTEMPTS = 32;

/** The controllers that cancel divisors v of the coupling. Anderson and Linnemann, theorem 2.8. */
export class Controllers<T> {
  constructor(
    private readonly channels: ScalarChannels<T>,
    private readonly pieces: readonly Piece<T>[],
    private readonly context: Context,
  ) {}

  /** The least controller, which exists if δ₁ < δ₂, and the degree δ₂. */
  least(v: readonly Piece<T>[]): { least?: Reduction<T>; higher: number } {
    const total = degreeOf(v);
    const pairsUpTo = (degree: number): Pair<T>[] => {
      poll(this.context, 'degrees', degree);
      return cancellingPairs(this.channels, v, degree, this.context);
    };
    // Below δ₂ each pair is a multiple of the least, so their number tells its degree.
    const highest = Math.ceil(total / 2) - 1;
    const multiples = highest < 0 ? [] : pairsUpTo(highest);
    for (let degree = Math.max(highest + 1 - multiples.length, 0); degree <= highest; degree++) {
      const [pair] = degree === highest ? multiples : pairsUpTo(degree);
      if (pair) return { least: this.channels.reduce(pair, this.pieces), higher: total - degree };
    }
    return { higher: total / 2 };
  }

  /** The least controller if it is safe, and else a generic one of degree δ₂. */
  safe(v: readonly Piece<T>[]): Reduction<T> | undefined {
    const { least, higher } = this.least(v);
    return least?.isSafe ? least : this.generic(v, higher);
  }

  /** A safe controller of at most this degree that cancels all of v. Plain ones are tried first. */
  generic(v: readonly Piece<T>[], degree: number): Reduction<T> | undefined {
    const basis = cancellingPairs(this.channels, v, degree, this.context);
    const { field } = this.channels.open;
    const random = seededRandom(this.context);
    const mixture = (size: number): Pair<T> =>
      basis.reduce(([p, q], [a, b]) => {
        const weight = field.fromInteger(random.integer(-size, size));
        return [p.add(a.scale(weight)), q.add(b.scale(weight))];
      });
    for (let attempt = 0; attempt < basis.length + ATTEMPTS; attempt++) {
      const reduction = this.channels.reduce(basis[attempt] ?? mixture(attempt + 1), this.pieces);
      if (reduction.isSafe && cancelsAll(reduction, v)) return reduction;
    }
    return undefined;
  }

  /** Drops factors of degree 1 while that leaves the same degree with a lower order: remark 2.9. */
  economize(reduction: Reduction<T>): Reduction<T> {
    const { cancelled, order, degree } = reduction;
    for (const piece of new Set(order > 0 ? cancelled : [])) {
      if (piece.factor.degree > 1) continue;
      const v = cancelled.toSpliced(cancelled.indexOf(piece), 1);
      const { least, higher } = this.least(v);
      const rival = least?.isSafe ? least : higher < order && this.generic(v, higher);
      if (rival && rival.order < order && rival.degree <= degree) return this.economize(rival);
    }
    return reduction;
  }
}

export function cancelsAll<T>({ cancelled }: Reduction<T>, v: readonly Piece<T>[]): boolean {
  const count = (list: readonly Piece<T>[], piece: Piece<T>): number =>
    list.filter((other) => other === piece).length;
  return v.every((piece) => count(cancelled, piece) >= count(v, piece));
}

export function refuseImprecise(): never {
  throw new PolymatError(
    'no-convergence',
    'Double precision finds no safe controller that cancels these factors. Use the field Q, or ' +
      'cancel fewer of them.',
  );
}
