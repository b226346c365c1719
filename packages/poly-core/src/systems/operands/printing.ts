import { RationalMatrix, type AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { entriesOfBlock } from '../blocks/entries.js';
import { requireEntrywise } from '../blocks/entrywise.js';
import type { QuasiPolynomial } from '../delays/quasi-polynomial.js';
import { mapForm, type System } from '../forms/system.js';
import { transferOf } from '../forms/transfer.js';
import type { Operand } from './operand.js';
import { matrixInField } from './rounding.js';

/** The transfer matrix as an expression, in s or z. */
export function formatOperand({ field, block, timebase }: Operand): string {
  if (block.delays.length === 0) {
    const G = matrixInField(transferOf(block.inner), { field });
    return G.toString(timebase?.time === 'discrete' ? 'z' : 's');
  }
  const round = (terms: QuasiPolynomial<unknown>): QuasiPolynomial<unknown> =>
    terms.map(({ delay, gain }) => {
      const rounded = matrixInField(RationalMatrix.from(gain.field, [[gain]]), { field });
      return { delay, gain: rounded.get(0, 0) as RationalFunction<unknown> };
    });
  const entries = entriesOfBlock(block, {});
  return entries
    .map((f) => ({ numerator: round(f.numerator), denominator: round(f.denominator) }))
    .toString();
}

/** The named values that give an operand back. `rational` is its form without the delays. */
export function requestOfOperand(
  operand: Operand,
  rational: System<unknown>,
): Record<string, unknown> {
  const { field, block, timebase, inputNames, outputNames } = operand;
  const variable = timebase?.time === 'discrete' ? 'z' : 's';
  const matrices = Object.entries(mapForm(rational, (M) => M)) as [string, AnyMatrix<unknown>][];
  return {
    field: field.name,
    variable,
    ...timebase,
    ...Object.fromEntries(matrices.map(([name, M]) => [name, M.toStrings(variable)])),
    ...(block.delays.length > 0 && { delays: requireEntrywise(block).delays.toStrings() }),
    ...(inputNames.some(Boolean) && { inputNames }),
    ...(outputNames.some(Boolean) && { outputNames }),
  };
}
