import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolymatError } from '../../base/runtime/error.js';
import { evaluateConstant } from '../../text/evaluation/evaluate.js';
import type { Evaluation, Scanner } from '../../text/inputs/input-type.js';
import { scanConstantMatrix } from '../../text/inputs/matrix-inputs.js';
import { readList } from '../../text/inputs/settings.js';

/**
 * A list of constant matrices. As text it is JSON, or matrices within brackets, as in
 * `[[1, 0; 0, 1], [0, 1/2; 1, 0]]`, or a row or column of numbers, each a 1 × 1 matrix.
 */
export function scanConstantMatrices(
  source: unknown,
  scanner: Scanner,
): Evaluation<Matrix<unknown>[]> {
  const text = typeof source === 'string' && !source.includes('"') ? source.trim() : undefined;
  const items = text === undefined ? readList(source) : bracketedItems(text);
  if (!items) return scanNumbers(text, scanner);
  const matrices = items.map((item) => scanConstantMatrix(item, scanner));
  return (scope) => matrices.map((evaluate) => evaluate(scope));
}

function scanNumbers(source: unknown, scanner: Scanner): Evaluation<Matrix<unknown>[]> {
  const { rows, columns, entries } = scanner.grid(source, 'constant');
  if (rows > 1 && columns > 1) {
    const message =
      'A list of matrices is needed, such as [[1, 2; 3, 4], [5, 6; 7, 8]], not one matrix.';
    throw new PolymatError('bad-input', message);
  }
  return (scope) =>
    entries.map((entry) => Matrix.from(scope.field, [[evaluateConstant(entry, scope)]]));
}

/** The texts of the items, or `null` unless the list holds nothing but items within brackets. */
function bracketedItems(text: string): string[] | null {
  if (!text.startsWith('[') || !text.endsWith(']')) return null;
  const items: string[] = [];
  let [depth, start] = [0, 0];
  for (let at = 1; at < text.length - 1; at++) {
    if (text[at] === '[') {
      if (depth++ === 0) start = at;
    } else if (depth === 0) {
      if (!/[\s,;]/.test(text[at])) return null;
    } else if (text[at] === ']' && --depth === 0) {
      items.push(text.slice(start, at + 1));
    }
  }
  return depth === 0 ? items : null;
}
