import type { Field } from '../fields/field.js';
import type { Address } from '../kernels/machine.js';
import { DELAY } from '../kernels/residue-arithmetic.js';
import { SLOT_BYTES } from '../kernels/residue-rows.js';
import type { Workspace } from '../kernels/workspace.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { modulo } from '../modular/residues/modulo.js';
import { sum } from '../runtime/sequences.js';
import { unpack, type PackedMatrix } from './packed.js';
import type { Block, Tableau } from './tableau.js';

/** The places of the doubles in a slot. */
const [ADDRESS, LENGTH, ROOM] = [0, 1, 2];
const SLOT_DOUBLES = SLOT_BYTES / 8;
const LEAST_ROOM = 16;

/** Runs `work` on the tableau of a matrix modulo the prime of the field. */
export function withResidueTableau<Result>(
  field: Field<number>,
  A: PackedMatrix,
  work: (tableau: ResidueTableau) => Result,
): Result {
  return modulo(Number(field.characteristic), (workspace) =>
    work(new ResidueTableau(field, workspace, A)),
  );
}

/** The tableau of the modular engine. Its rows lie in the memory of the kernels. */
export class ResidueTableau implements Tableau<number> {
  private readonly columns: number;
  private readonly modulus: number;
  /** The first slot, as an index of the workspace's doubles. */
  private readonly slots: number;
  /** For each row, how many multiples were added to it since it was last reduced. */
  private readonly unreduced: Uint8Array;

  constructor(
    readonly field: Field<number>,
    private readonly workspace: Workspace,
    { rows, columns, lengths, residues }: PackedMatrix,
  ) {
    this.unreduced = new Uint8Array(rows);
    this.columns = columns;
    this.modulus = Number(field.characteristic);
    this.slots = workspace.allocate(SLOT_DOUBLES * lengths.length) >> 3;
    let run = workspace.put(residues);
    const { doubles } = workspace;
    for (let k = 0, slot = this.slots; k < lengths.length; k++, slot += SLOT_DOUBLES) {
      let length = lengths[k];
      while (length > 0 && doubles[(run >> 3) + length - 1] === 0) length--;
      doubles[slot + ADDRESS] = run;
      doubles[slot + LENGTH] = length;
      doubles[slot + ROOM] = lengths[k];
      run += 8 * lengths[k];
    }
  }

  degree(row: number, column: number): number {
    return (this.workspace.doubles[this.slot(row, column) + LENGTH] | 0) - 1;
  }

  leadingCoefficient(row: number, column: number): number {
    const value = this.workspace.doubles[(this.run(row, column) >> 3) + this.degree(row, column)];
    return (value < 0 ? value + this.modulus : value) | 0;
  }

  addMultiple(target: number, source: number, factor: number, power: number): void {
    const { kernels } = this.workspace;
    this.reduce(source);
    if (this.unreduced[target] === DELAY) this.reduce(target);
    this.unreduced[target]++;
    const to = 8 * this.slot(target, 0);
    const from = 8 * this.slot(source, 0);
    const centred = this.centre(factor);
    for (let column = 0; ;) {
      column = kernels.addRowMultiple(to, from, centred, power, column, this.columns);
      if (column === this.columns) return;
      this.makeRoom(target, column, this.degree(source, column) + 1 + power);
    }
  }

  scale(row: number, factor: number): void {
    this.reduce(row);
    this.workspace.kernels.scaleRow(8 * this.slot(row, 0), this.centre(factor), this.columns);
  }

  extract(rows: readonly number[], block: Block): PolynomialMatrix<number> {
    return unpack(this.field, this.pack(rows, block));
  }

  /** A copy of the listed rows that outlives the tableau. */
  pack(rows: readonly number[], { start, end }: Block): PackedMatrix {
    for (const i of rows) this.reduce(i);
    const lengths: number[] = [];
    for (const i of rows) for (let j = start; j < end; j++) lengths.push(this.degree(i, j) + 1);
    const residues = new Float64Array(sum(lengths));
    const { doubles } = this.workspace;
    let at = 0;
    for (const i of rows) {
      for (let j = start; j < end; j++) {
        const first = this.run(i, j) >> 3;
        const last = first + this.degree(i, j);
        for (let k = first; k <= last; k++) residues[at++] = doubles[k];
      }
    }
    return { rows: rows.length, columns: end - start, lengths, residues };
  }

  private reduce(row: number): void {
    if (this.unreduced[row] === 0) return;
    this.workspace.kernels.reduceRow(8 * this.slot(row, 0), this.columns);
    this.unreduced[row] = 0;
  }

  private slot(row: number, column: number): number {
    return this.slots + SLOT_DOUBLES * (row * this.columns + column);
  }

  private run(row: number, column: number): Address {
    return this.workspace.doubles[this.slot(row, column) + ADDRESS] | 0;
  }

  private centre(residue: number): number {
    return 2 * residue > this.modulus ? residue - this.modulus : residue;
  }

  private makeRoom(row: number, column: number, length: number): void {
    const { workspace } = this;
    const room = Math.max(2 * length, LEAST_ROOM);
    const run = workspace.zeros(room);
    workspace.copy(run, this.run(row, column), this.degree(row, column) + 1);
    workspace.doubles[this.slot(row, column) + ADDRESS] = run;
    workspace.doubles[this.slot(row, column) + ROOM] = room;
  }
}
