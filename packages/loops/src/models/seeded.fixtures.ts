import { Matrix, qr, R, type Model, type Random, type Time } from '@polymat/poly-core';

export interface Draw {
  readonly time: Time;
  readonly order: number;
  readonly outputs: number;
  readonly inputs: number;
  readonly kind?: 'plain' | 'stiff' | 'resonant';
  readonly hasFeedthrough?: boolean;
}

/** A stable model in dense coordinates. A stiff one spans six decades, and a resonant one has ζ ≥ 0.001. */
export function stableModel(random: Random, draw: Draw): Model<number> {
  const { time, order, outputs, inputs, kind = 'plain', hasFeedthrough = false } = draw;
  const normal = (rows: number, columns: number): Matrix<number> =>
    Matrix.build(R, rows, columns, () => random.normal());
  const decades = kind === 'stiff' ? 6 : 2;
  const blocks: Matrix<number>[] = [];
  const weights: number[] = [];
  while (weights.length < order) {
    const rate = 10 ** (-decades * random.uniform()) * (time === 'discrete' ? 3 : 30);
    const isPair = weights.length + 1 < order && (kind === 'resonant' || random.uniform() < 0.5);
    const damping = !isPair
      ? 1
      : 10 ** (kind === 'resonant' ? -2 - random.uniform() : -random.uniform());
    const [x, y] = [-damping * rate, rate * Math.sqrt(1 - damping ** 2)];
    const [a, b] =
      time === 'discrete' ? [Math.exp(x) * Math.cos(y), Math.exp(x) * Math.sin(y)] : [x, y];
    blocks.push(
      Matrix.from(
        R,
        isPair
          ? [
              [a, b],
              [-b, a],
            ]
          : [[a]],
      ),
    );
    weights.push(...blocks[blocks.length - 1].diagonal().map(() => Math.sqrt(rate)));
  }
  const { Q } = qr(normal(order, order));
  const rates = Matrix.zeros(R, 0, 0).directSum(...blocks);
  const size = Matrix.diagonal(R, weights);
  return {
    A: Q.mul(rates).mul(Q.transpose()).withTimebase({ time }),
    B: Q.mul(size).mul(normal(order, inputs)),
    C: normal(outputs, order).mul(size).mul(Q.transpose()),
    D: normal(outputs, inputs).scale(hasFeedthrough ? 1 : 0),
  };
}
