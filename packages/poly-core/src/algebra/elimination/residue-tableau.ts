import { poll, type Context } from '../../base/runtime/context.js';
import type { Field } from '../fields/field.js';
import { COLUMNS_AT, HEADER_BYTES, SLOT_BYTES, SPARE_AT, SPARE_SIZE_AT } from '../kernels/rows.js';
import { unpack, type PackedMatrix } from '../lifting/packed.js';
import type { Address } from '../machine/machine.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { modulo } from '../residues/modulo.js';
import type { ResidueWorkspace } from '../residues/workspace.js';
import type { Block, Tableau, TermOrder } from './tableau.js';

const STEPS_BETWEEN_POLLS = 256;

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

/** The tableau of the modular engine. It lies in the memory of the kernels. */
export class ResidueTableau implements Tableau<number> {
  private readonly address: Address;
  private readonly modulus: number;
  /** The doubles that the runs have been given so far. */
  private given: number;

  constructor(
    readonly field: Field<number>,
    private readonly workspace: ResidueWorkspace,
    { rows, columns, lengths, residues }: PackedMatrix,
  ) {
    this.modulus = Number(field.characteristic);
    this.given = residues.length;
    this.address = workspace.zeros((HEADER_BYTES + rows * (8 + columns * SLOT_BYTES)) / 8);
    this.setHeader(COLUMNS_AT, columns);
    workspace.kernels.fillSlots(
      this.address,
      rows,
      workspace.put(lengths),
      workspace.put(residues),
    );
  }

  degree(row: number, column: number): number {
    return this.workspace.kernels.entryDegree(this.address, row, column);
  }

  leadingCoefficient(row: number, column: number): number {
    const value = this.workspace.kernels.leadingResidue(this.address, row, column);
    return (value < 0 ? value + this.modulus : value) | 0;
  }

  addMultiple(target: number, source: number, factor: number, power: number): void {
    const { kernels } = this.workspace;
    const centred = kernels.reduceResidue(factor);
    const needed = kernels.addRowMultiple(this.address, target, source, centred, power);
    if (needed === 0) return;
    this.giveSpareMemory(needed);
    kernels.addRowMultiple(this.address, target, source, centred, power);
  }

  scale(row: number, factor: number): void {
    const { kernels } = this.workspace;
    kernels.scaleRow(this.address, row, kernels.reduceResidue(factor));
  }

  separatePivots(
    rows: readonly number[],
    { start, end, shift }: TermOrder,
    context: Context,
  ): void {
    const { workspace, address } = this;
    const list = workspace.put(rows);
    const shifts = shift ? workspace.put(shift) : workspace.zeros(end - start);
    const scratch = workspace.allocate(2 * rows.length + end);
    for (let round = 0; ; round++) {
      poll(context, 'leading terms', round * STEPS_BETWEEN_POLLS);
      const needed = workspace.kernels.cancelLeadingTerms(
        address,
        list,
        rows.length,
        start,
        end,
        shifts,
        scratch,
        STEPS_BETWEEN_POLLS,
      );
      if (needed === 0) return;
      if (needed > 0) this.giveSpareMemory(needed);
    }
  }

  extract(rows: readonly number[], block: Block): PolynomialMatrix<number> {
    return unpack(this.field, this.pack(rows, block));
  }

  /** A copy of the listed rows that outlives the tableau. */
  pack(rows: readonly number[], { start, end }: Block): PackedMatrix {
    const { workspace, address } = this;
    const { kernels } = workspace;
    const columns = end - start;
    const lengths = workspace.allocate(rows.length * columns);
    const count = rows.reduce(
      (total, row, i) =>
        total + kernels.copyLengths(lengths + 8 * i * columns, address, row, start, end),
      0,
    );
    const residues = workspace.allocate(count);
    rows.reduce((at, row) => kernels.copyEntries(at, address, row, start, end), residues);
    return {
      rows: rows.length,
      columns,
      lengths: Array.from(new Int32Array(workspace.view(lengths, rows.length * columns))),
      residues: workspace.take(residues, count),
    };
  }

  private giveSpareMemory(needed: number): void {
    const size = Math.max(needed, Math.ceil(this.given / 2));
    this.given += size;
    this.setHeader(SPARE_AT, this.workspace.zeros(size));
    this.setHeader(SPARE_SIZE_AT, size);
  }

  private setHeader(offset: number, value: number): void {
    this.workspace.doubles[(this.address + offset) >> 3] = value;
  }
}
