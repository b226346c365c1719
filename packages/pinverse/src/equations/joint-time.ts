import {
  describeTimebase,
  joinTimebases,
  PolymatError,
  type AnyMatrix,
  type Timebase,
} from '@polymat/poly-core';

type NamedMatrices = Readonly<Record<string, AnyMatrix<unknown>>>;

/** The time of what is computed from these matrices. It holds a clash if they disagree. */
export function jointTimebase(matrices: NamedMatrices): Timebase | undefined {
  return Object.values(matrices)
    .map(({ timebase }) => timebase)
    .reduce(joinTimebases);
}

/** The same, but a clash is refused with `bad-input`, which names the matrices. */
export function requireJointTimebase(matrices: NamedMatrices): Timebase | undefined {
  const joint = jointTimebase(matrices);
  if (!joint?.clash) return joint;
  const times = Object.entries(matrices).flatMap(([name, { timebase }]) =>
    timebase ? [`${name} is in ${describeTimebase(timebase)}`] : [],
  );
  throw new PolymatError(
    'bad-input',
    `Systems of different times do not combine: ${times.join(', and ')}.`,
  );
}
