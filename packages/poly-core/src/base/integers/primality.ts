import { powerModulo } from './residues.js';

const SMALL_PRIMES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n];
/** The least composite that passes the strong test to all those bases. */
const FIRST_PSEUDOPRIME = 3_317_044_064_679_887_385_961_981n;
const FURTHER_BASES = 40;

/** The Miller-Rabin test: a proof below 3.3·10²⁴, and with 40 bases drawn from n above. */
export function isPrime(n: bigint): boolean {
  if (n < 2n) return false;
  const divisor = SMALL_PRIMES.find((prime) => n % prime === 0n);
  if (divisor !== undefined) return n === divisor;
  if (!SMALL_PRIMES.every((base) => passesStrongTest(n, base))) return false;
  if (n < FIRST_PSEUDOPRIME) return true;
  let base = n / 3n;
  for (let round = 1; round <= FURTHER_BASES; round++) {
    base = 2n + ((base * base + BigInt(round)) % (n - 3n));
    if (!passesStrongTest(n, base)) return false;
  }
  return true;
}

function passesStrongTest(n: bigint, base: bigint): boolean {
  let odd = n - 1n;
  while (odd % 2n === 0n) odd /= 2n;
  let power = powerModulo(base, odd, n);
  if (power === 1n) return true;
  for (let exponent = odd; exponent < n - 1n; exponent *= 2n) {
    if (power === n - 1n) return true;
    power = (power * power) % n;
  }
  return false;
}
