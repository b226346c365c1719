import { sameNumbers } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { seededRandom } from '../../base/runtime/random.js';
import type { Field } from '../fields/field.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { sumBound } from '../modular/bounds.js';
import { reducible } from '../modular/number-fields.js';
import { modularPrimes } from '../modular/primes.js';
import { scaleResidues, type Residues } from '../residues/modulo.js';
import { ImageFamily } from './image-family.js';
import { liftedMatrix, type RowScaling } from './lifted-matrix.js';
import type { PackedMatrix } from './packed.js';

/** A basis in a shifted Popov form, modulo a prime. */
export interface BasisImage extends PackedMatrix {
  /** The column of the pivot of each row. */
  readonly pivots: readonly number[];
  /** The residue of an integer that is expected to clear the denominators of the basis. */
  readonly denominator?: number;
}

/** Homogeneous linear equations for a row of polynomials. */
export interface BasisProblem<T> {
  /** No equation uses any of these twice. */
  readonly coefficients: readonly T[];
  /** The solutions modulo p, for the coefficients times their common denominator. */
  readonly basisModulo: (p: number, residues: Residues) => BasisImage;
  readonly scaling: RowScaling;
}

/**
 * The canonical basis of the solutions over `Q` or `Q(i)`, from its images.
 *
 * The result is certain. Its numerators solve the equations modulo every prime that was used, and
 * are accepted only if they are too small to leave any other multiple of those primes than zero.
 * Modulo p there can only be more solutions, so solutions with the pivots found there are a basis.
 */
export function liftBasis<T>(
  field: Field<T>,
  { coefficients, basisModulo, scaling }: BasisProblem<T>,
  context: Context,
): { basis: PolynomialMatrix<T>; pivots: readonly number[] } {
  const source = reducible(field, [coefficients], true);
  const { scale, bits } = sumBound(field, coefficients);
  const random = seededRandom(context);
  const primes = modularPrimes(2 * source.parts);
  // All but finitely many primes give the shape of the true basis, but the first ones may not.
  const families: { shape: readonly number[]; family: ImageFamily }[] = [];
  for (let count = 0; ; count++) {
    poll(context, 'primes', count);
    const p = primes.next().value;
    const found: BasisImage[] = [];
    const image = source.imageModulo<undefined>(p, ([residues]) => {
      const cleared =
        scale === 1n ? residues : scaleResidues(residues, Number(scale % BigInt(p)), p);
      const basis = basisModulo(p, cleared);
      found.push(basis);
      return { shape: [basis.rows].concat(basis.pivots, basis.lengths), values: basis.residues };
    });
    if (!image) continue;

    const { shape, values } = image;
    let family = families.find((known) => sameNumbers(known.shape, shape))?.family;
    if (!family) {
      family = new ImageFamily(values.length, bits + 2, random);
      families.push({ shape, family });
    }
    const [layout] = found;
    family.add(p, values, source.parts === 1 ? layout.denominator : undefined);
    const numerators = family.numerators(context);
    if (!numerators) continue;
    const basis = liftedMatrix(field, source, { ...layout, numerators }, scaling, context);
    return { basis, pivots: layout.pivots };
  }
}
