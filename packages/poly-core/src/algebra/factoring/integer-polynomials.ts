import { residue } from '../../base/integers/residues.js';

/** Integer coefficients, lowest power first. */
export type Coefficients = readonly bigint[];

/** The product modulo m, with one reduction for each coefficient. */
export function multiplyModulo(a: Coefficients, b: Coefficients, m: bigint): bigint[] {
  const product = new Array<bigint>(Math.max(a.length + b.length - 1, 0)).fill(0n);
  a.forEach((x, i) => {
    if (x !== 0n) for (let j = 0; j < b.length; j++) product[i + j] += x * b[j];
  });
  return product.map((c) => residue(c, m));
}

/** a + factor·b, not reduced. */
export function addMultiple(a: Coefficients, factor: bigint, b: Coefficients): bigint[] {
  const longer = a.length > b.length ? a : b;
  return longer.map((_, k) => (a[k] ?? 0n) + factor * (b[k] ?? 0n));
}

/** Division by a monic b, modulo m. The remainder has as many coefficients as b has degree. */
export function divideModulo(
  a: Coefficients,
  b: Coefficients,
  m: bigint,
): { quotient: bigint[]; remainder: bigint[] } {
  const degree = b.length - 1;
  const rest = [...a];
  for (let top = a.length - 1; top >= degree; top--) {
    const digit = (rest[top] = residue(rest[top], m));
    if (digit !== 0n) for (let j = 0; j < degree; j++) rest[top - degree + j] -= digit * b[j];
  }
  return {
    quotient: rest.slice(degree),
    remainder: rest.slice(0, degree).map((c) => residue(c, m)),
  };
}

/** Whether the primitive b divides a. It gives up at the first digit that is not an integer. */
export function dividesExactly(b: Coefficients, a: Coefficients): boolean {
  const degree = b.length - 1;
  if (b[0] === 0n ? a[0] !== 0n : a[0] % b[0] !== 0n) return false;
  const rest = [...a];
  for (let top = a.length - 1; top >= degree; top--) {
    if (rest[top] % b[degree] !== 0n) return false;
    const digit = rest[top] / b[degree];
    for (let j = 0; j <= degree; j++) rest[top - degree + j] -= digit * b[j];
  }
  return rest.every((c) => c === 0n);
}
