import type { LeftFraction, RightFraction } from '@polymat/poly-core';

/** The right fraction of Gᵀ. */
export function transposeLeft<T>({ Dl, Nl }: LeftFraction<T>): RightFraction<T> {
  return { Nr: Nl.transpose(), Dr: Dl.transpose() };
}

/** The left fraction of Gᵀ. */
export function transposeRight<T>({ Nr, Dr }: RightFraction<T>): LeftFraction<T> {
  return { Dl: Dr.transpose(), Nl: Nr.transpose() };
}
