/** The nearest power of 2, by which a double scales without rounding; 1 for a size of 0. */
export function nearestPowerOfTwo(size: number): number {
  return size > 0 && size < Infinity ? 2 ** Math.round(Math.log2(size)) : 1;
}
