import type { Fraction } from 'fraction.js';
import { isComplexField, type Complex } from '../../algebra/fields/field.js';
import { wordPrimeField, type PrimeField } from '../../algebra/fields/prime-field.js';
import {
  convertCoefficients,
  exactData,
  hasExactData,
  type Algebraic,
} from '../../algebra/matrices/exact-data.js';
import { modularPrimes } from '../../algebra/modular/primes.js';
import { rootOfUnity } from '../../algebra/residues/modulo.js';
import { fromDecimal, fromRational } from '../../algebra/scalars/decimals.js';
import { PolymatError } from '../../base/runtime/error.js';
import { mapAlgebraic } from './conversions.js';

/**
 * The data as typed modulo one prime after another, with i as a root of −1. A prime never raises a
 * rank or an order, and lowers it only if it divides a number that the data fix. A prime that
 * divides a denominator is passed over.
 */
export function* primeImages<Data>(data: Data): Generator<Data, never> {
  const primes = modularPrimes(4);
  for (;;) {
    const field = wordPrimeField(primes.next().value);
    let image: Data;
    try {
      image = mapAlgebraic(data, (part) => knownImage(part, field));
    } catch (error) {
      if (error instanceof PolymatError && error.code === 'bad-input') continue;
      throw error;
    }
    yield image;
  }
}

/** The parts of one command, and its checks, all ask for the first image of the same data. */
const lastImages = new WeakMap<Algebraic, Algebraic>();

function knownImage(part: Algebraic, field: PrimeField<number>): Algebraic {
  const known = lastImages.get(part);
  if (known?.field.characteristic === field.characteristic) return known;
  const image = imageOf(part, field);
  lastImages.set(part, image);
  return image;
}

/** Doubles go straight to residues: a large matrix of fractions would cost more than its reduction. */
function imageOf(part: Algebraic, field: PrimeField<number>): Algebraic {
  const source = hasExactData(part) ? exactData(part) : part;
  const residueOf = (real: unknown): number =>
    typeof real === 'number' ? fromDecimal(field, real) : fromRational(field, real as Fraction);
  if (!isComplexField(source.field)) return convertCoefficients(source, field, residueOf);
  const unit = field.fromInteger(rootOfUnity(4, field.modulus));
  return convertCoefficients(source, field, (value) => {
    const { re, im } = value as Complex;
    return field.add(residueOf(re), field.mul(unit, residueOf(im)));
  });
}
