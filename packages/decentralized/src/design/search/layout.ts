import { Polynomial, PolynomialMatrix, R, range, sum, tabulate } from '@polymat/poly-core';
import type { Ports } from '../../plant/stations.js';

/** The coefficient of s^power in one entry of [U, V]. */
export interface Term {
  readonly row: number;
  readonly column: number;
  readonly power: number;
}

/**
 * The unknowns of a controller with given orders. Each block of U is in Popov form with row degrees
 * as even as can be, and no row of V has a higher degree. That reaches almost every proper
 * controller of these orders, each just once.
 */
export class Layout {
  readonly rowDegrees: number[];
  /** The terms with a free coefficient. The leading terms of U's diagonal have the coefficient 1. */
  readonly terms: Term[] = [];
  readonly order: number;

  constructor(
    readonly blocks: readonly Ports[],
    readonly orders: readonly number[],
    readonly inputs: number,
    readonly outputs: number,
  ) {
    this.order = sum(orders);
    this.rowDegrees = tabulate(inputs, () => 0);
    blocks.forEach((block, station) => {
      const rows = block.inputs;
      rows.forEach(
        (row, k) => (this.rowDegrees[row] = Math.ceil((orders[station] - k) / rows.length) || 0),
      );
      for (const row of rows) {
        for (const column of rows) this.addTerms(row, column, this.rowDegrees[column]);
        for (const j of block.outputs) this.addTerms(row, inputs + j, this.rowDegrees[row] + 1);
      }
    });
  }

  /** U and V for the coefficients x. */
  fraction(x: readonly number[]): { U: PolynomialMatrix<number>; V: PolynomialMatrix<number> } {
    const rows = this.rowDegrees.map((degree, i) =>
      tabulate(this.inputs + this.outputs, (j) =>
        tabulate(degree + 1, (power): number => (i === j && power === degree ? 1 : 0)),
      ),
    );
    this.terms.forEach(({ row, column, power }, k) => (rows[row][column][power] = x[k]));
    const build = (start: number, columns: number): PolynomialMatrix<number> =>
      PolynomialMatrix.build(
        R,
        this.inputs,
        columns,
        (i, j) => new Polynomial(R, rows[i][start + j]),
      );
    return { U: build(0, this.inputs), V: build(this.inputs, this.outputs) };
  }

  private addTerms(row: number, column: number, count: number): void {
    this.terms.push(...range(count).map((power) => ({ row, column, power })));
  }
}
