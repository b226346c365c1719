import type { Fraction } from 'fraction.js';
import type { GaussianRational } from '../fields/complex.js';
import { isComplexField, type Field } from '../fields/field.js';
import { Q } from '../fields/rationals.js';
import { joinResidues, modulo, rootOfUnity, type Residues } from '../residues/modulo.js';
import { residueProduct } from '../residues/product.js';
import { KEPT_LENGTH } from './rational-list.js';
import { rationalReducer } from './reduction.js';

const keptReducers = new WeakMap<readonly Fraction[], (p: number) => Residues | null>();

/** A result modulo one prime. */
export interface ShapedImage {
  /** Integers, such as pivots. An unlucky prime gives a list that is later in lexical order. */
  readonly shape: readonly number[];
  readonly values: Residues;
}

/** A computation modulo a prime. It may give something else than an image, to pass that on. */
export type Computation<Other> = (inputs: Residues[], p: number) => ShapedImage | Other;

/** The inputs of a computation over `Q` or `Q(i)`, ready for one prime after another. */
export interface Reducible<T> {
  /** The rational parts of each value: 2 if any input is not real, else 1. */
  readonly parts: 1 | 2;
  /** The residues of the parts of the result, or `undefined` if the prime does not serve. */
  imageModulo<Other extends null | undefined>(
    p: number,
    compute: Computation<Other>,
  ): ShapedImage | Other | undefined;
  fromParts(parts: Fraction[]): T[];
}

/** The real parts of values of `Q` or `Q(i)`, and their imaginary parts unless all are zero. */
export function rationalParts<T>(field: Field<T>, values: readonly T[]): (readonly Fraction[])[] {
  if (isRationalField(field)) return [values as readonly Fraction[]];
  const gaussians = values as readonly GaussianRational[];
  const real = gaussians.map(({ re }) => re);
  return gaussians.every(({ im }) => im.n === 0n) ? [real] : [real, gaussians.map(({ im }) => im)];
}

function isRationalField(field: Field<unknown>): boolean {
  return !isComplexField(field);
}

/** `several` says that one prime will hardly be enough. */
export function reducible<T>(
  field: Field<T>,
  inputs: readonly (readonly T[])[],
  several = false,
): Reducible<T> {
  if (isRationalField(field) && inputs.some(({ length }) => length >= KEPT_LENGTH)) {
    return keptApart(inputs as readonly (readonly Fraction[])[], several) as Reducible<T>;
  }
  const lists = rationalParts(field, ([] as T[]).concat(...inputs));
  const reduce = rationalReducer(lists.length === 1 ? lists[0] : lists.flat(), several);
  if (lists.length === 1) {
    return {
      parts: 1,
      imageModulo(p, compute) {
        const residues = reduce(p);
        return residues ? compute(separate(residues, inputs), p) : undefined;
      },
      fromParts: (parts) =>
        (isRationalField(field) ? parts : parts.map((re) => ({ re, im: Q.zero }))) as T[],
    };
  }
  return {
    parts: 2,
    imageModulo(p, compute) {
      const residues = reduce(p);
      return residues
        ? splitImage(residues, p, (all) => compute(separate(all, inputs), p))
        : undefined;
    },
    fromParts(parts) {
      const count = parts.length / 2;
      return parts.slice(0, count).map((re, k) => ({ re, im: parts[count + k] }) as T);
    },
  };
}

function separate(residues: Residues, inputs: readonly (readonly unknown[])[]): Residues[] {
  let end = 0;
  return inputs.map(({ length }) => residues.subarray(end, (end += length)));
}

/** A large input, such as a state matrix, mostly comes again, and is prepared only once. */
function keptApart(
  inputs: readonly (readonly Fraction[])[],
  several: boolean,
): Reducible<Fraction> {
  const reducers = inputs.map((values) => {
    const reduce = keptReducers.get(values) ?? rationalReducer(values, several);
    keptReducers.set(values, reduce);
    return reduce;
  });
  return {
    parts: 1,
    imageModulo(p, compute) {
      const residues = reducers.map((reduce) => reduce(p));
      return residues.includes(null) ? undefined : compute(residues as Residues[], p);
    },
    fromParts: (parts) => parts,
  };
}

/**
 * Modulo a p ≡ 1 (mod 4), −1 has two roots ±ι. The results u and v for i ↦ ι and i ↦ −ι give the
 * real part (u + v)/2 and the imaginary part (u − v)/2ι.
 */
function splitImage<Other extends null | undefined>(
  parts: Residues,
  p: number,
  compute: (inputs: Residues) => ShapedImage | Other,
): ShapedImage | Other | undefined {
  const root = rootOfUnity(4, p);
  const mix = (matrix: number[], entries: Residues): Residues => {
    const left = { rows: 2, columns: 2, entries: Float64Array.from(matrix) };
    return residueProduct(left, { rows: 2, columns: entries.length / 2, entries }, p).entries;
  };
  const embedded = mix([1, root, 1, -root], parts);
  const u = compute(embedded.subarray(0, parts.length / 2));
  if (!u) return u;
  const v = compute(embedded.subarray(parts.length / 2));
  if (!v) return v;
  if (compareShapes(u.shape, v.shape) !== 0) return undefined;
  const half = (1 - p) / 2;
  const halfRoot = modulo(p, ({ kernels }) => kernels.multiplyResidues(half, root));
  const values = mix([half, half, -halfRoot, halfRoot], joinResidues([u.values, v.values]));
  return { shape: u.shape, values };
}

export function compareShapes(a: readonly number[], b: readonly number[]): number {
  const first = a.findIndex((entry, k) => entry !== b[k]);
  return first < 0 ? 0 : a[first] - b[first];
}
