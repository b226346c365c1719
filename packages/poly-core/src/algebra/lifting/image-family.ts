import { sum } from '../../base/arrays/sequences.js';
import { binaryLogarithm } from '../../base/integers/bits.js';
import type { Context } from '../../base/runtime/context.js';
import type { Random } from '../../base/runtime/random.js';
import { chineseRemainders } from '../modular/chinese-remainders.js';
import { scaleResidues, type Residues } from '../residues/modulo.js';
import { Sketch } from './sketch.js';

/** After a failed attempt at a rational reconstruction, the primes grow by a factor and a step. */
const GROWTH = 1.15;
const LEAST_STEP = 4;
/** Holds the small factors of a denominator that may cancel in a sketch by chance. */
const CUSHION = 2n ** 8n * 3n ** 5n * 5n ** 3n * 7n ** 2n * 11n * 13n * 17n * 19n * 23n * 29n * 31n;
const CUSHION_BITS = 60;

/** The images of one list of rationals modulo more and more primes. */
export class ImageFamily {
  private readonly primes: number[] = [];
  private readonly images: Residues[] = [];
  private readonly denominators: number[] = [];
  private sketch: Sketch;
  /** The number of primes at which a rational reconstruction is next tried. */
  private checkpoint = LEAST_STEP;

  /** The numerators of the `count` values must stay `margin` bits below the modulus. */
  constructor(
    private readonly count: number,
    private readonly margin: number,
    private readonly random: Random,
  ) {
    this.sketch = new Sketch(count, random);
  }

  /** If `denominator` is the residue of a common denominator, half as many primes suffice. */
  add(p: number, values: Residues, denominator = 1): void {
    this.primes.push(p);
    this.images.push(values);
    this.denominators.push(denominator);
    this.sketch.add(p, values, denominator);
  }

  /** Integers that are congruent to one nonzero multiple of the values, once there are short ones. */
  numerators(context: Context): bigint[] | undefined {
    if (this.count === 0) return [];
    const multipliers = this.guessDenominator(context);
    if (!multipliers) return undefined;
    const primes = this.primes.slice(0, multipliers.length);
    const scaled = primes.map((p, k) => scaleResidues(this.images[k], multipliers[k], p));
    const numerators = chineseRemainders(primes, scaled, context);
    if (largestBits(numerators) + this.margin < sum(primes.map(Math.log2))) return numerators;

    // The sketch misled, so another takes its place.
    this.sketch = new Sketch(this.count, this.random);
    this.primes.forEach((p, k) => this.sketch.add(p, this.images[k], this.denominators[k]));
    return undefined;
  }

  /** The residues of a likely common denominator, modulo as many primes as the numerators need. */
  private guessDenominator(context: Context): readonly number[] | undefined {
    const { primes, sketch, margin } = this;
    if (sketch.clearsDenominators(margin)) return this.denominators;
    if (primes.length < this.checkpoint) return undefined;
    this.checkpoint = GROWTH * primes.length + LEAST_STEP;
    const ratio = sketch.ratio(context);
    if (!ratio) return undefined;

    const denominator = ratio.denominator * CUSHION;
    const residues: number[] = [];
    for (let lacking = ratio.bits + CUSHION_BITS + margin; lacking > 0;) {
      if (residues.length === primes.length) return undefined;
      const p = primes[residues.length];
      residues.push(Number(denominator % BigInt(p)));
      lacking -= Math.log2(p);
    }
    return residues.includes(0) ? undefined : residues;
  }
}

function largestBits(integers: readonly bigint[]): number {
  let [least, greatest] = [0n, 0n];
  for (const n of integers) {
    if (n > greatest) greatest = n;
    else if (n < least) least = n;
  }
  return Math.max(binaryLogarithm(greatest), binaryLogarithm(least));
}
