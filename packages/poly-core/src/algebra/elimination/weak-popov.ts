import { poll, type Context } from '../../base/runtime/context.js';
import type { Tableau, TermOrder } from './tableau.js';

/** The largest term of a row. */
export interface Pivot {
  readonly row: number;
  readonly column: number;
  readonly degree: number;
  /** degree + shift */
  readonly weight: number;
}

/** The nonzero rows by their pivots, whose columns ascend, and the rows that vanish on the block. */
export interface Staircase {
  readonly pivots: Pivot[];
  readonly zeroRows: number[];
}

/**
 * Cancels one leading term at a time until the pivots of the listed rows lie in distinct columns,
 * which makes the nonzero rows reduced (Mulders and Storjohann 2003). Taking the largest term first
 * lowers all the rows together, and so keeps the degrees of a transform small.
 */
export function toWeakPopov<T>(
  tableau: Tableau<T>,
  rows: readonly number[],
  order: TermOrder,
  context: Context,
): Staircase {
  tableau.separatePivots?.(rows, order, context);
  const owners = new Array<Pivot | undefined>(order.end).fill(undefined);
  const rivals: Pivot[] = [];
  const zeroRows: number[] = [];

  const place = (row: number): void => {
    const pivot = pivotOf(tableau, row, order);
    if (!pivot) return void zeroRows.push(row);
    const owner = owners[pivot.column];
    const takesOver = !owner || pivot.degree < owner.degree;
    if (takesOver) owners[pivot.column] = pivot;
    if (owner) rivals.push(takesOver ? owner : pivot);
  };

  rows.forEach(place);
  for (let step = 0; rivals.length > 0; step++) {
    poll(context, 'leading terms', step);
    const { row, column } = takeLargest(rivals);
    cancelLeadingTerm(tableau, row, owners[column] as Pivot);
    place(row);
  }
  return { pivots: owners.filter((owner) => owner !== undefined), zeroRows };
}

/** Makes the pivots monic, and leaves only lower degrees beside them in their columns. */
export function normalize<T>(
  tableau: Tableau<T>,
  pivots: readonly Pivot[],
  context: Context,
): void {
  const done: Pivot[] = [];
  for (const pivot of pivots.toSorted(comparePivots)) {
    const { row, column } = pivot;
    tableau.scale(row, tableau.field.inv(tableau.leadingCoefficient(row, column)));
    reduceModulo(tableau, row, done, context);
    done.push(pivot);
  }
}

/** Cancels, largest first, each term of a row that is a multiple of one of the pivots. */
export function reduceModulo<T>(
  tableau: Tableau<T>,
  row: number,
  pivots: readonly Pivot[],
  context: Context,
): void {
  for (let step = 0; ; step++) {
    let divisor: Pivot | undefined;
    let largest = -Infinity;
    for (const pivot of pivots) {
      const excess = tableau.degree(row, pivot.column) - pivot.degree;
      const weight = pivot.weight + excess;
      if (excess < 0 || weight < largest) continue;
      if (divisor && weight === largest && pivot.column < divisor.column) continue;
      divisor = pivot;
      largest = weight;
    }
    if (!divisor) return;
    poll(context, 'remainders', step);
    cancelLeadingTerm(tableau, row, divisor);
  }
}

export function comparePivots(a: Pivot, b: Pivot): number {
  return a.weight - b.weight || a.column - b.column;
}

function pivotOf<T>(tableau: Tableau<T>, row: number, order: TermOrder): Pivot | undefined {
  const { start, end, shift } = order;
  let column = -1;
  let weight = -Infinity;
  for (let j = start; j < end; j++) {
    const degree = tableau.degree(row, j);
    const shifted = shift ? degree + shift[j - start] : degree;
    if (degree < 0 || shifted < weight) continue;
    column = j;
    weight = shifted;
  }
  return column < 0 ? undefined : { row, column, degree: tableau.degree(row, column), weight };
}

function takeLargest(pivots: Pivot[]): Pivot {
  let largest = 0;
  for (let k = 1; k < pivots.length; k++) {
    if (comparePivots(pivots[k], pivots[largest]) > 0) largest = k;
  }
  return pivots.splice(largest, 1)[0];
}

function cancelLeadingTerm<T>(tableau: Tableau<T>, target: number, pivot: Pivot): void {
  const { field } = tableau;
  const { row, column, degree } = pivot;
  const ratio = field.div(
    tableau.leadingCoefficient(target, column),
    tableau.leadingCoefficient(row, column),
  );
  tableau.addMultiple(target, row, field.neg(ratio), tableau.degree(target, column) - degree);
}
