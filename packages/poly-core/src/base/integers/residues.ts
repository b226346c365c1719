/** The residue of n from 0 to modulus − 1. */
export function residue(n: bigint, modulus: bigint): bigint {
  const remainder = n % modulus;
  return remainder < 0n ? remainder + modulus : remainder;
}

export function powerModulo(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n % modulus;
  let square = residue(base, modulus);
  for (let rest = exponent; rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = (result * square) % modulus;
    square = (square * square) % modulus;
  }
  return result;
}

/** The inverse of a residue that is prime to the modulus. */
export function inverseModulo(a: bigint, modulus: bigint): bigint {
  let [previous, current] = [modulus, residue(a, modulus)];
  let [previousFactor, factor] = [0n, 1n];
  while (current > 1n) {
    const quotient = previous / current;
    [previous, current] = [current, previous - quotient * current];
    [previousFactor, factor] = [factor, previousFactor - quotient * factor];
  }
  return residue(factor, modulus);
}

/** The same for 0 < a < modulus < 2⁵³, in doubles. */
export function wordInverseModulo(a: number, modulus: number): number {
  let [previous, current] = [modulus, a];
  let [previousFactor, factor] = [0, 1];
  while (current > 1) {
    const quotient = Math.floor(previous / current);
    const remainder = previous - quotient * current;
    const nextFactor = previousFactor - quotient * factor;
    previous = current;
    current = remainder;
    previousFactor = factor;
    factor = nextFactor;
  }
  return factor < 0 ? factor + modulus : factor;
}
