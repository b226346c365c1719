// The loop of `toWeakPopov` on a tableau modulo a prime, where a step is too short for a call.
import { read, write, type Address, type Int } from '../machine/machine.js';
import { invertResidue, multiplyResidues, readIndex } from './arithmetic.js';
import { addRowMultiple, entryDegree, leadingResidue } from './rows.js';

const NONE = -1;

let firstColumn: Int = 0;
let endColumn: Int = 0;
let shifts: Address = 0;
/** For each listed row, the column and the weight of its pivot. */
let pivotColumns: Address = 0;
let pivotWeights: Address = 0;
/** For each column, the position in the list of the lowest row with its pivot there. */
let owners: Address = 0;

/**
 * Takes up to `steps` steps on the listed rows. The scratch space holds 2·`count` + `end` doubles.
 * Returns 0 once the pivots are distinct, −1 if the steps ran out, or else the doubles of spare
 * memory that the next step needs.
 */
export function cancelLeadingTerms(
  tableau: Address,
  rows: Address,
  count: Int,
  start: Int,
  end: Int,
  shift: Address,
  scratch: Address,
  steps: Int,
): number {
  firstColumn = start;
  endColumn = end;
  shifts = shift;
  pivotColumns = scratch;
  pivotWeights = pivotColumns + 8 * count;
  owners = pivotWeights + 8 * count;
  for (let j = start; j < end; j++) write(owners + 8 * j, NONE);
  for (let k = 0; k < count; k++) placePivot(tableau, readIndex(rows + 8 * k), k);

  for (let step = 0; step < steps; step++) {
    const k = largestRival(count);
    if (k === NONE) return 0;
    const column = readIndex(pivotColumns + 8 * k);
    const target = readIndex(rows + 8 * k);
    const source = readIndex(rows + 8 * readIndex(owners + 8 * column));
    const inverse = invertResidue(leadingResidue(tableau, source, column));
    const ratio = multiplyResidues(leadingResidue(tableau, target, column), inverse);
    const power = entryDegree(tableau, target, column) - entryDegree(tableau, source, column);
    const needed = addRowMultiple(tableau, target, source, -ratio, power);
    if (needed > 0) return needed;
    placePivot(tableau, target, k);
  }
  return -1;
}

function placePivot(tableau: Address, row: Int, k: Int): void {
  let column = NONE;
  let weight: number = -Infinity;
  for (let j = firstColumn; j < endColumn; j++) {
    const degree = entryDegree(tableau, row, j);
    const shifted = read(shifts + 8 * (j - firstColumn)) + degree;
    if (degree < 0 || shifted < weight) continue;
    column = j;
    weight = shifted;
  }
  write(pivotColumns + 8 * k, column);
  write(pivotWeights + 8 * k, weight);
  if (column === NONE) return;
  const owner = readIndex(owners + 8 * column);
  if (owner === NONE || weight < read(pivotWeights + 8 * owner)) write(owners + 8 * column, k);
}

/** The row with the largest pivot among those that do not own their columns. */
function largestRival(count: Int): Int {
  let found = NONE;
  let foundColumn = NONE;
  let largest: number = -Infinity;
  for (let k = 0; k < count; k++) {
    const column = readIndex(pivotColumns + 8 * k);
    if (column === NONE || readIndex(owners + 8 * column) === k) continue;
    const weight = read(pivotWeights + 8 * k);
    if (weight < largest || (weight === largest && column <= foundColumn)) continue;
    found = k;
    foundColumn = column;
    largest = weight;
  }
  return found;
}
