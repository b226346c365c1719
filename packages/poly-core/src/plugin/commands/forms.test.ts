import { assertCommandContract, spoilEachName } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  execute,
  plugin,
  Polynomial,
  PolynomialMatrix,
  readRequest,
  Registry,
} from '../../index.js';

const registry = new Registry([plugin]);
const ALL_FIELDS = ['det', 'rank', 'reduce', 'kernel', 'divide', 'transfer'];

/** The names of the checks that fail once the result of the example is altered. */
function failures(name: string, alter: (result: never, input: never) => object) {
  const command = registry.command(name);
  const { input, settings } = readRequest(registry, command, command.example);
  const result = command.run(input, settings);
  const altered = { ...result, ...alter(result as never, input as never) };
  return command
    .verify(input, altered, settings)
    .flatMap((check) => (check.holds ? [] : [check.name]));
}

describe.each([...ALL_FIELDS, 'popov', 'hermite'])('the command %s', (name) => {
  const command = registry.command(name);

  it('keeps the contract', () => assertCommandContract(registry, command));

  const fields = ['Q', 'Q(i)', 'GF(7)', ...(ALL_FIELDS.includes(name) ? ['R', 'C'] : [])];
  it.each(fields)('accepts its result in %s, and rejects each spoiled value', (field) => {
    const request = { ...command.example, field };
    expect(execute(registry, name, request).checks).not.toEqual([]);
    expect(Object.values(spoilEachName(registry, command, request))).not.toContain(false);
  });
});

type Matrices = Record<string, PolynomialMatrix<unknown>>;

it('rejects a basis of the null space that is reduced, but not minimal', () => {
  const timesS = ({ N }: Matrices) => ({
    N: N.scale(Polynomial.monomial(N.field, 1)),
    indices: [2, 3],
  });
  expect(failures('kernel', timesS)).toEqual([expect.stringContaining('full rank everywhere')]);
});

it('rejects a remainder that is too large', () => {
  const undivided = ({ Q }: Matrices, { A }: Matrices) => ({ Q: Q.sub(Q), R: A });
  expect(failures('divide', undivided)).toEqual(['R*B^-1 is strictly proper']);
});

it('rejects a matrix that is equivalent, but not reduced', () => {
  const unchanged = (_: Matrices, { A }: Matrices) => ({
    R: A,
    U: PolynomialMatrix.identity(A.field, 3),
  });
  expect(failures('reduce', unchanged)).toContain('R is column reduced');
});
