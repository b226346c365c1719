// The two ways from a computation modulo a prime to a certain result over `Q` or `Q(i)`. Over
// `GF(p)` both just run the computation.
import { tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import type { Field } from '../fields/field.js';
import { fractionsOver } from '../fields/lowest-terms.js';
import { wordModulus } from '../fields/prime-field.js';
import { fromResidues, modulo, toResidues, type Residues } from '../residues/modulo.js';
import { residueProduct } from '../residues/product.js';
import type { Bound } from './bounds.js';
import { chineseRemainders, collectImages, PRIME_BITS, type Image } from './chinese-remainders.js';
import { compareShapes, reducible, type Computation, type ShapedImage } from './number-fields.js';
import { modularPrimes } from './primes.js';
import { reconstructRationals } from './reconstruction.js';
import { integerReducer } from './reduction.js';

/** Lists of values, which never change afterwards. */
type Inputs<T> = readonly (readonly T[])[];

/** After a failed attempt to reconstruct, the primes grow by this factor. */
const GROWTH = 1.25;

export interface BoundedProblem<T, Result extends Residues | null> {
  readonly inputs: Inputs<T>;
  /** It is asked for only over `Q` and `Q(i)`. */
  readonly bound: () => Bound;
  /** The power of two that should divide p − 1. */
  readonly order?: number;
  /** `null` says that a value within the bound is zero modulo p, so that there is no result. */
  readonly compute: (inputs: Residues[], p: number) => Result;
}

/**
 * Values that are polynomials in the inputs, such as minors. No prime is unlucky for those, and the
 * bound tells how many primes decide them.
 */
export function liftWithinBound<T, Result extends Residues | null>(
  field: Field<T>,
  { inputs, bound, order = 2, compute }: BoundedProblem<T, Result>,
  context: Context = {},
): T[] | (Result & null) {
  const modulus = wordModulus(field);
  if (modulus) {
    const values = compute(centred(inputs, modulus), modulus);
    return values ? (fromResidues(values, modulus) as T[]) : (null as Result & null);
  }
  const { scale, bits, grades = [scale] } = bound();
  const source = reducible(field, inputs, bits > 2 * PRIME_BITS);
  const reduceGrades = integerReducer(grades);
  const computeScaled: Computation<null> = (residues, p) => {
    const values = compute(residues, p);
    return (
      values && { shape: [], values: scale > 1n ? scaleRuns(values, reduceGrades(p), p) : values }
    );
  };
  const imageModulo = (p: number): Image => {
    const image = source.imageModulo(p, computeScaled);
    return image && image.values;
  };
  const primesOf = { bits, order: Math.max(order, 2 * source.parts) };
  // A prime at which a Gaussian integer vanishes divides its norm.
  const collected = collectImages(primesOf, imageModulo, context, source.parts * bits);
  if (!collected) return null as Result & null;
  const integers = chineseRemainders(collected.primes, collected.images, context);
  const runs = source.parts * grades.length;
  const length = integers.length / runs;
  if (runs === 1) return source.fromParts(fractionsOver(integers, grades[0], context));
  const fractions = tabulate(runs, (k) =>
    fractionsOver(integers.slice(k * length, (k + 1) * length), grades[k % grades.length], context),
  );
  return source.fromParts(fractions.flat());
}

/** Multiplies each of equal runs of the values by its factor. */
function scaleRuns(values: Residues, factors: Residues, p: number): Residues {
  return modulo(p, (workspace) => {
    const runs = workspace.put(values);
    const length = values.length / factors.length;
    workspace.kernels.scaleRows(runs, workspace.put(factors), factors.length, length);
    return workspace.take(runs, values.length);
  });
}

export interface CertifiedProblem<T, Result> {
  readonly inputs: Inputs<T>;
  /** `undefined` passes over a prime that is seen to be unlucky. */
  readonly compute: Computation<undefined>;
  readonly build: (shape: readonly number[], values: T[]) => Result;
  /** An exact test that only the right result passes. */
  readonly holds: (result: Result) => boolean;
}

/**
 * A unique result whose size is not known in advance. Primes are added until its values
 * reconstruct and pass the certificate. Images of a later shape than the first one seen are dropped.
 */
export function liftUntilCertified<T, Result>(
  field: Field<T>,
  { inputs, compute, build, holds }: CertifiedProblem<T, Result>,
  context: Context = {},
): Result {
  const modulus = wordModulus(field);
  if (modulus) {
    const { shape, values } = compute(centred(inputs, modulus), modulus) as ShapedImage;
    return build(shape, fromResidues(values, modulus) as T[]);
  }
  const source = reducible(field, inputs);
  const sequence = modularPrimes(2 * source.parts);
  let kept: Gathered | undefined;
  for (;;) {
    poll(context, 'primes', kept?.primes.length ?? 0);
    const p = sequence.next().value;
    const image = source.imageModulo(p, compute);
    if (!image || (kept && compareShapes(image.shape, kept.shape) > 0)) continue;
    if (!kept || compareShapes(image.shape, kept.shape) < 0) {
      kept = { shape: image.shape, primes: [], images: [], samples: [], wanted: 1 };
    }
    const { shape, primes, images, samples } = kept;
    primes.push(p);
    images.push(image.values);
    samples.push(sample(image.values, p));
    if (primes.length < kept.wanted) continue;
    kept.wanted = GROWTH * primes.length;
    if (image.values.length > 1 && !reconstructRationals(primes, samples, context)) continue;
    const parts = image.values.length > 0 ? reconstructRationals(primes, images, context) : [];
    if (!parts) continue;
    const result = build(shape, source.fromParts(parts));
    if (holds(result)) return result;
  }
}

/** The images of one shape. */
interface Gathered {
  readonly shape: readonly number[];
  readonly primes: number[];
  readonly images: Residues[];
  readonly samples: Residues[];
  /** The number of primes at the next attempt. */
  wanted: number;
}

/** A sum of the values with small weights. It is about as long as they are, and cheap to try. */
function sample(values: Residues, p: number): Residues {
  const { length } = values;
  if (length <= 1) return values;
  const weights = new Float64Array(length);
  for (let k = 0; k < length; k++) weights[k] = k % 2 === 0 ? 1 + (k % 3) : -1 - (k % 5);
  const row = { rows: 1, columns: length, entries: weights };
  return residueProduct(row, { rows: length, columns: 1, entries: values }, p).entries;
}

function centred<T>(inputs: Inputs<T>, p: number): Residues[] {
  return inputs.map((values) => toResidues(values as readonly number[], p));
}

/** An invariant of the inputs, such as a rank, modulo the first prime that serves. */
export function shapeModuloPrime<T>(
  field: Field<T>,
  inputs: Inputs<T>,
  compute: (inputs: Residues[], p: number) => readonly number[] | undefined,
): readonly number[] {
  const modulus = wordModulus(field);
  if (modulus) return compute(centred(inputs, modulus), modulus) as readonly number[];
  const source = reducible(field, inputs);
  for (const sequence = modularPrimes(2 * source.parts); ;) {
    const image = source.imageModulo(sequence.next().value, (residues, p) => {
      const shape = compute(residues, p);
      return shape && { shape, values: new Float64Array(0) };
    });
    if (image) return image.shape;
  }
}
