import {
  ascending,
  degreeDecisions,
  dualFraction,
  maximum,
  sum,
  type Decisions,
  type LeftFraction,
  type RightFraction,
} from '@polymat/poly-core';

/** What all reduced coprime fractions of a system on one side share. */
export function decisionsOfFraction<T>(parts: RightFraction<T> | LeftFraction<T>): Decisions {
  const isRight = 'Dr' in parts;
  const { Nr, Dr } = isRight ? parts : dualFraction(parts);
  const indices = Dr.columnDegrees();
  const [kind, line] = isRight ? ['controllability', 'row'] : ['observability', 'column'];
  // The predictable degree property gives the degree of each row of Nr·Dr⁻¹.
  const degrees = Nr.toArray().map((row, i) => [
    `the degree at infinity of ${line} ${i + 1} of G`,
    maximum(row.map((entry, j) => (entry.isZero() ? -Infinity : entry.degree - indices[j]))),
  ]);
  return {
    'the order': sum(indices),
    ...degreeDecisions(`${kind} indices`, ascending(indices)),
    ...Object.fromEntries(degrees),
  };
}
