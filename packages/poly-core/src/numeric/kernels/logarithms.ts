import { read, write, type Address, type Int } from '../../algebra/machine/machine.js';

/**
 * Enters one row of moduli into the least-squares fit of their logarithms to base 2. The weight w
 * of an entry is 0 for a zero, 1 above `noise` or above its own `floors` entry plus `shift`, and
 * `faint` otherwise. Adds w to `weights`, and (w, w·log) to the pair of its column and of the row.
 * Returns the number of faint entries.
 */
export function gatherLogarithms(
  moduli: Address,
  length: Int,
  noise: number,
  floors: Address,
  shift: number,
  faint: number,
  weights: Address,
  columnPairs: Address,
  rowPair: Address,
): Int {
  let faints = 0;
  let totalWeight: number = 0;
  let totalLog: number = 0;
  for (let k = 0; k < 8 * length; k += 8) {
    const modulus = Math.abs(read(moduli + k));
    if (modulus === 0) continue;
    const log = Math.log2(modulus);
    let weight: number = 1;
    if (log <= noise && log < read(floors + k) + shift) {
      weight = faint;
      faints++;
    }
    write(weights + k, read(weights + k) + weight);
    write(columnPairs + 2 * k, read(columnPairs + 2 * k) + weight);
    write(columnPairs + 2 * k + 8, read(columnPairs + 2 * k + 8) + weight * log);
    totalWeight += weight;
    totalLog += weight * log;
  }
  write(rowPair, totalWeight);
  write(rowPair + 8, totalLog);
  return faints;
}
