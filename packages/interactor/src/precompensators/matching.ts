import { range, type Matrix } from '@polymat/poly-core';

/** A largest set of nonzero entries of which no two share a row or a column. */
export interface Matching {
  /** The column of each row; −1 for a row that is left out. */
  readonly columns: number[];
  /** The columns with a nonzero entry in a row that some maximum matching leaves out. */
  readonly crowded: Set<number>;
}

/** By augmenting paths. The searches that fail visit just the crowded columns. */
export function matchRows<T>(K: Matrix<T>): Matching {
  const owners = range(K.columns).map(() => -1);
  const match = (row: number, visited: Set<number>): boolean =>
    range(K.columns).some((j) => {
      if (K.field.isZero(K.get(row, j)) || visited.has(j)) return false;
      visited.add(j);
      if (owners[j] >= 0 && !match(owners[j], visited)) return false;
      owners[j] = row;
      return true;
    });
  const crowded = range(K.rows).flatMap((row) => {
    const visited = new Set<number>();
    return match(row, visited) ? [] : [...visited];
  });
  return { columns: range(K.rows).map((row) => owners.indexOf(row)), crowded: new Set(crowded) };
}
