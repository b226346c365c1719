import type { Address } from '../../algebra/machine/machine.js';
import type { Dense } from '../dense/dense.js';
import { placeOf, withResident } from '../dense/kernels.js';
import { rotateRows, type Rotation } from '../dense/rotation.js';
import { withFloatWorkspace, type FloatWorkspace } from '../dense/workspace.js';
import { ROTATION_BYTES, STRIP } from '../kernels/rotation-lists.js';

/** The sweeps over all rows that `withRowRotations` collects before it applies them. */
const SWEEPS_PER_LIST = 32;
/** Rows that are shorter than this are rotated before a list is set up (measured). */
const NARROW = 20;

/** Rotations of neighbouring lines, in the memory of the kernels. */
export class RotationList {
  readonly start: Address;
  end: Address;

  constructor(
    private readonly workspace: FloatWorkspace,
    private readonly capacity: number,
  ) {
    this.start = this.end = workspace.allocate((capacity * ROTATION_BYTES) / 8);
  }

  get isFull(): boolean {
    return this.end - this.start === this.capacity * ROTATION_BYTES;
  }

  push(line: number, { c, re, im }: Rotation): void {
    const { doubles } = this.workspace;
    const at = this.end >> 3;
    doubles[at] = line;
    doubles[at + 1] = c;
    doubles[at + 2] = re;
    doubles[at + 3] = im;
    this.end += ROTATION_BYTES;
  }

  /** M ← G·M for a resident M, and each G from the address `from` on. */
  applyToRows(M: Dense, from = this.start): void {
    this.apply(M, false, from);
  }

  /** M ← M·Gᴴ, likewise. */
  applyToColumns(M: Dense, from = this.start): void {
    this.apply(M, true, from);
  }

  private apply(M: Dense, toColumns: boolean, from: Address): void {
    if (from === this.end || M.rows === 0 || M.columns === 0) return;
    const { workspace, end } = this;
    const { kernels, top } = workspace;
    const [first, stride, imaginary] = placeOf(M);
    const buffer = workspace.allocate(2 * STRIP * (toColumns ? M.columns : M.rows));
    if (toColumns) kernels.rotateInTurn(first, imaginary, 8, stride, M.rows, from, end, -1, buffer);
    else kernels.rotateInTurn(first, imaginary, stride, 8, M.columns, from, end, 1, buffer);
    workspace.top = top;
  }
}

/** A matrix whose rows are rotated, perhaps later. */
export interface RowRotations {
  /** Multiplies the rows i and i + 1 by G. */
  rotate(i: number, G: Rotation): void;
  /** The matrix, with all rotations so far. */
  flush(): Dense;
}

/** Runs work that rotates rows of M. A wide matrix gets them in batches. */
export function withRowRotations(M: Dense, work: (rotations: RowRotations) => void): void {
  if (M.columns < NARROW) {
    work({ rotate: (i, G) => rotateRows(M, i, i + 1, G), flush: () => M });
    return;
  }
  withResident([M], (resident) =>
    withFloatWorkspace((workspace) => {
      const list = new RotationList(workspace, SWEEPS_PER_LIST * M.rows);
      const flush = (): Dense => {
        list.applyToRows(resident);
        list.end = list.start;
        return resident;
      };
      const rotate = (i: number, G: Rotation): void => {
        list.push(i, G);
        if (list.isFull) flush();
      };
      work({ rotate, flush });
      flush();
    }),
  );
}
