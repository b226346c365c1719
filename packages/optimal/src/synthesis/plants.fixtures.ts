import { Matrix, R, seededRandom, system } from '@polymat/poly-core';

/** A model with entries of one decimal, which has about half of its modes unstable in either time. */
export function seededPlant(
  seed: number,
  [states, outputs, inputs]: number[],
  time = 'continuous',
) {
  const random = seededRandom({ seed });
  const draw = (rows: number, columns: number, size = 1) =>
    Matrix.build(R, rows, columns, () => (size * (2 * random.integer(-10, 9) + 1)) / 20);
  const model = {
    A: draw(states, states),
    B: draw(states, inputs),
    C: draw(outputs, states),
    D: draw(outputs, inputs),
  };
  return system<number>(model, { time: time as 'continuous' });
}
