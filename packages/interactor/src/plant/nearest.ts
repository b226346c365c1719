import { C, type Complex } from '@polymat/poly-core';

export function nearestFirst(points: readonly Complex[], centre: Complex): Complex[] {
  return points.toSorted((a, b) => C.abs(C.sub(a, centre)) - C.abs(C.sub(b, centre)));
}
