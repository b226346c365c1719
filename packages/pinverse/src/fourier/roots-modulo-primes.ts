import {
  fromResidues,
  GF,
  liftWithinBound,
  Matrix,
  poll,
  Polynomial,
  power,
  sumBound,
  tabulate,
  toResidues,
  type Bound,
  type Context,
  type KroneckerSubstitution,
  type PrimeField,
  type Residues,
} from '@polymat/poly-core';
import type { Terms } from '../letters/alphabet.js';
import { transformOrder, type PointwiseProblem } from './problem.js';

/** The exact transform over `Q` or `Q(i)`: modulo primes that have the roots of unity. */
export function interpolateModuloPrimes(
  { matrices, count, factors, at }: PointwiseProblem,
  substitution: KroneckerSubstitution,
  context: Context,
): Terms[] {
  const { field } = matrices[0];
  const { length } = substitution;
  const order = transformOrder(length);
  const inputs = matrices.flatMap((M) => M.entries.map((p) => substitution.pack(p).coefficients));
  const bound = (): Bound => {
    const { scale, bits } = sumBound(field, inputs.flat());
    return { scale: scale ** BigInt(factors), bits: factors * (bits + 1) };
  };

  const compute = (residues: Residues[], p: number): Residues => {
    const prime = GF(p);
    const root = rootOfUnity(prime, order);
    const samples = residues.map((list, k) => {
      poll(context, 'Fourier transforms', k, residues.length);
      const coefficients = fromResidues(list, p);
      return transform(
        prime,
        tabulate(order, (j) => coefficients[j] ?? 0),
        root,
      );
    });
    const results = tabulate(order, (point) => {
      poll(context, 'points', point, order);
      let next = 0;
      return at(
        matrices.map((M) => Matrix.build(prime, M.rows, M.columns, () => samples[next++][point])),
      );
    });
    const weight = prime.inv(order);
    const coefficients = tabulate(count, (k) => {
      poll(context, 'Fourier transforms', k, count);
      const values = results.map((result) => prime.mul(result[k], weight));
      return transform(prime, values, prime.inv(root)).slice(0, length);
    });
    return toResidues(coefficients.flat(), p);
  };

  const values = liftWithinBound(field, { inputs, bound, order, compute }, context);
  return tabulate(count, (k) =>
    substitution.unpack(new Polynomial(field, values.slice(k * length, (k + 1) * length))),
  );
}

/** A root whose order is the given power of two, which divides p − 1. */
function rootOfUnity(field: PrimeField<number>, order: number): number {
  for (let base = 2; ; base++) {
    const root = power(field, base, (field.modulus - 1) / order);
    if (power(field, root, order / 2) !== 1) return root;
  }
}

/** The values of a polynomial at the powers of the root, from those of its even and odd parts. */
function transform(
  field: PrimeField<number>,
  coefficients: readonly number[],
  root: number,
): number[] {
  const half = coefficients.length / 2;
  if (half < 1) return [...coefficients];
  const [even, odd] = [0, 1].map((parity) =>
    transform(
      field,
      tabulate(half, (k) => coefficients[2 * k + parity]),
      field.mul(root, root),
    ),
  );
  const values = new Array<number>(2 * half);
  for (let k = 0, point = 1; k < half; k++, point = field.mul(point, root)) {
    const turned = field.mul(point, odd[k]);
    values[k] = field.add(even[k], turned);
    values[k + half] = field.sub(even[k], turned);
  }
  return values;
}
