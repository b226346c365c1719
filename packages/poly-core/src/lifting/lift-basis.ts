import type { Layout, PackedMatrix } from '../elimination/packed.js';
import { chineseRemainders } from '../modular/chinese-remainders.js';
import { scaleResidues, toResidues, type Residues } from '../modular/residues/modulo.js';
import { poll, type Context } from '../runtime/context.js';
import { seededRandom } from '../runtime/random.js';
import { sameNumbers } from '../runtime/sequences.js';
import { largestBits, separateParts, type IntegerList } from './integer-list.js';
import { Sketch } from './sketch.js';

/** A basis in a shifted Popov form, modulo a prime. */
export interface BasisImage extends PackedMatrix {
  /** The column of the pivot of each row. */
  readonly pivots: readonly number[];
  /** The residue of an integer that is expected to clear the denominators of the basis. */
  readonly denominator?: number;
}

/** The basis itself, with its coefficients over one denominator, the numerator of each pivot. */
export interface LiftedBasis extends Layout {
  readonly pivots: readonly number[];
  /** For `Q(i)`, real and imaginary parts in turn. */
  readonly numerators: bigint[];
}

/** The images of one shape. All but finitely many primes give the shape of the true basis. */
interface Family {
  readonly primes: number[];
  readonly images: BasisImage[];
  sketch: Sketch;
  /** The number of primes at which a rational reconstruction is next tried. */
  checkpoint: number;
}

const CHECKPOINT_GROWTH = 1.15;
/** Holds the small factors of a denominator that may cancel in a sketch by chance. */
const CUSHION = 2n ** 8n * 3n ** 5n * 5n ** 3n * 7n ** 2n * 11n * 13n * 17n * 19n * 23n * 29n * 31n;
const CUSHION_BITS = 60;

/**
 * Lifts to `Q` or `Q(i)` a canonical basis of the solutions of linear equations. Each equation has
 * at most `terms` terms, with coefficients from `input`.
 *
 * The result is certain. Its numerators solve the equations modulo every prime that was used, and
 * are accepted only if they are too small to leave any other multiple of those primes than zero.
 * Modulo p there can only be more solutions, so a solution with the pivots found there is a basis.
 */
export function liftBasis(
  input: IntegerList,
  terms: number,
  basisModulo: (p: number, residues: Residues) => BasisImage,
  context: Context,
): LiftedBasis {
  const margin = input.bits + Math.log2(input.parts * Math.max(terms, 1)) + 2;
  const random = seededRandom(context);
  const families: Family[] = [];
  const primes = input.primes();
  for (let count = 0; ; count++) {
    poll(context, 'primes', count);
    const p = primes.next().value;
    const image = joinConjugates(
      p,
      input.modulo(p).map((residues) => basisModulo(p, residues)),
    );
    if (!image) continue;
    if (image.rows === 0) return { ...image, numerators: [] };

    let family = families.find(({ images }) => haveOneShape(images[0], image));
    if (!family) {
      const sketch = new Sketch(image.residues.length, random);
      families.push((family = { primes: [], images: [], sketch, checkpoint: 2 }));
    }
    family.primes.push(p);
    family.images.push(image);
    family.sketch.add(p, image.residues, image.denominator ?? 1);

    const multipliers = guessDenominator(family, margin, context);
    if (!multipliers) continue;
    const numerators = certifiedNumerators(family, multipliers, margin, context);
    if (numerators) return { ...image, numerators };
    // The sketch misled, so another takes its place.
    const sketch = (family.sketch = new Sketch(image.residues.length, random));
    family.images.forEach(({ residues, denominator = 1 }, k) =>
      sketch.add(family.primes[k], residues, denominator),
    );
  }
}

/** The residues of a likely common denominator, modulo as many primes as the numerators need. */
function guessDenominator(family: Family, margin: number, context: Context): number[] | undefined {
  const { primes, images, sketch } = family;
  if (sketch.clearsDenominators(margin)) return images.map(({ denominator = 1 }) => denominator);
  if (primes.length < family.checkpoint) return undefined;
  family.checkpoint = primes.length * CHECKPOINT_GROWTH;
  const ratio = sketch.ratio(context);
  if (!ratio) return undefined;

  const denominator = ratio.denominator * CUSHION;
  const residues: number[] = [];
  for (let lacking = ratio.bits + CUSHION_BITS + margin; lacking > 0;) {
    const p = primes[residues.length];
    if (p === undefined) return undefined;
    residues.push(Number(denominator % BigInt(p)));
    lacking -= Math.log2(p);
  }
  return residues.includes(0) ? undefined : residues;
}

function certifiedNumerators(
  family: Family,
  multipliers: readonly number[],
  margin: number,
  context: Context,
): bigint[] | undefined {
  const primes = family.primes.slice(0, multipliers.length);
  const scaled = primes.map((p, k) => scaleResidues(family.images[k].residues, multipliers[k], p));
  const numerators = chineseRemainders(primes, scaled, context);
  const bits = primes.reduce((total, p) => total + Math.log2(p), 0);
  return largestBits(numerators) + margin < bits ? numerators : undefined;
}

/** For `Q(i)`, one image of the real and imaginary parts, unless the two differ in shape. */
function joinConjugates(p: number, [image, conjugate]: BasisImage[]): BasisImage | undefined {
  if (!conjugate) return image;
  if (!haveOneShape(image, conjugate)) return undefined;
  const residues = toResidues(separateParts(p, image.residues, conjugate.residues), p);
  return { ...image, residues, denominator: undefined };
}

function haveOneShape(a: BasisImage, b: BasisImage): boolean {
  return sameNumbers(a.pivots, b.pivots) && sameNumbers(a.lengths, b.lengths);
}
