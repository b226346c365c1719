import {
  execute,
  Matrix,
  Polynomial,
  range,
  RationalFunction,
  RationalMatrix,
  Registry,
  toAnswer,
  type Field,
  type Request,
} from '@polymat/poly-core';
import { rootTwoPlugin } from '@polymat/test-kit';
import fc from 'fast-check';
import { plugin } from './plugin.js';

/** Wolovich and Falb's example, as in Kase (2005). */
export const KASE = '[1/(s+1), 1/(s+2); 1/(s+3), 1/(s+4)]';

/** Wang (1970). */
export const WANG = `[(2*s+3)/(s^2+3*s+2), 6/(s+3), 1/(s+2);
  0, 4/(s^2+5*s+6), 1/(s^2+4*s+3);
  1/(s+1), 3*(s+5)/(s^2+4*s+3), 1/(2*(s+3))]`;

/** Moness and Lantos (1983), examples 3, 4 and 5. */
export const MONESS_3 = '[(s+1)/s^2, (s+2)/(s^2+1); 2/s, (2*s+3)/(s^2+1)]';
export const MONESS_4 = '[(s+1)/s, 1/(s+1), 1/(s+2); 1/s, 0, 0]';
export const MONESS_5 = `[1/s, 0, (s+2)/(s*(s+1));
  (s-3)/(s*(s+2)*(s+3)), 1/(s+2), 2*(s^2+3*s-1)/(s*(s+1)*(s+2));
  0, 1/(s+2), (2*s+5)/((s+1)*(s+2))]`;

export const registry = new Registry([plugin, rootTwoPlugin]);

/** The printed result of a command whose checks hold, with the codes of its warnings. */
export function answer(command: string, request: Request): Record<string, unknown> {
  const { result, warnings } = toAnswer(execute(registry, command, request));
  return { ...(result as object), warnings: warnings.map(({ code }) => code) };
}

/** The code with which some work is refused. */
export function refusalOf(work: () => unknown): string | undefined {
  try {
    work();
  } catch (error) {
    return (error as { code?: string }).code ?? String(error);
  }
  return undefined;
}

/**
 * Proper plants with up to three outputs, square or wide. The rows lead with nearly the same
 * numbers, so that most need a precompensator, and some have deficient rank.
 */
export function plants<T>(field: Field<T>, spareInputs = 1): fc.Arbitrary<RationalMatrix<T>> {
  const integers = (min: number, max: number, length: number): fc.Arbitrary<number[]> =>
    fc.array(fc.integer({ min, max }), { minLength: length, maxLength: length });
  return fc
    .record({
      rows: fc.constantFrom(1, 2, 2, 2, 3),
      spare: fc.integer({ min: 0, max: spareInputs }),
      delays: integers(0, 2, 3),
      leading: integers(0, 2, 4),
      residues: integers(-2, 2, 12),
      poles: integers(-2, 0, 4),
      orders: integers(1, 2, 12),
    })
    .map(({ rows, spare, delays, leading, residues, poles, orders }) =>
      RationalMatrix.build(field, rows, rows + spare, (i, j) => {
        const constant = (n: number): Polynomial<T> =>
          Polynomial.constant(field, field.fromInteger(n));
        const lag = Polynomial.linear(field, field.fromInteger(poles[j])).pow(orders[4 * i + j]);
        const numerator = lag.mul(constant(leading[j])).add(constant(residues[4 * i + j]));
        return RationalFunction.of(numerator, lag.shift(delays[i]));
      }),
    );
}

/** diag(10^exponents), to change units with. */
export function units(
  field: Field<number>,
  exponents: readonly number[],
  size: number,
): Matrix<number> {
  return Matrix.diagonal(
    field,
    range(size).map((k) => 10 ** exponents[k % exponents.length]),
  );
}
