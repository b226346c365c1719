import {
  eigenvalues,
  Matrix,
  R,
  range,
  type Complex,
  type Model,
  type Random,
} from '@polymat/poly-core';

/** A real model with the given poles and their conjugates, and random B, C and D. */
export function plantWithPoles(
  poles: Complex[],
  outputs: number,
  inputs: number,
  random: Random,
): Model<number> {
  const blocks = poles.map(({ re, im }) =>
    Matrix.from(R, [
      [re, im],
      [-im, re],
    ]),
  );
  const A = Matrix.zeros(R, 0, 0).directSum(...blocks);
  const normal = (rows: number, columns: number) =>
    Matrix.build(R, rows, columns, () => random.normal());
  return { A, B: normal(A.rows, inputs), C: normal(outputs, A.rows), D: normal(outputs, inputs) };
}

/** Poles inside the unit circle, spread over the angles. */
export function discretePoles(pairs: number, random: Random): Complex[] {
  return range(pairs).map((k) => {
    const [radius, angle] = [
      0.85 + 0.13 * random.uniform(),
      (3 * (k + 0.2 + 0.6 * random.uniform())) / pairs,
    ];
    return { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
  });
}

/** The largest distance from a pole to the nearest eigenvalue of A, over the pole's modulus. */
export function poleError<T>(A: Matrix<T>, poles: Complex[]): number {
  const found = eigenvalues(A);
  const errorAt = ({ re, im }: Complex) =>
    Math.min(...found.map((z) => Math.hypot(z.re - re, z.im - im))) / Math.hypot(re, im);
  return Math.max(...poles.map(errorAt));
}

/** Matches a refusal with the code. */
export function refusal(code: string) {
  return { asymmetricMatch: (error: { code?: string }) => error.code === code };
}
