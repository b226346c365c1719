import { sum } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { lostToRounding } from '../../base/runtime/error.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { withResidentPencil, type Bordered } from '../reductions/bordered.js';
import type { SchurBlock } from './blocks.js';
import { Exchanger, ROTATIONS_PER_EXCHANGE } from './exchange.js';
import { inWindow, whole, type Active } from './window.js';

/** The blocks that move together, and those that they pass in one window (Kressner 2006). */
const GROUP = 12;

/** A resident Schur form with the list of its diagonal blocks, which are reordered alike. */
export class Reordering {
  private readonly pencil: Active;
  private readonly exchanger: Exchanger;

  constructor(
    form: Bordered,
    private readonly blocks: SchurBlock[],
    tolerance: number,
  ) {
    this.pencil = whole(form);
    this.exchanger = new Exchanger(form, tolerance);
  }

  /**
   * Inside one window, moves the chosen blocks among those from `from`, without `to`, behind the
   * others. Tells whether every exchange was stable; it stops at the first that is not.
   */
  partition(from: number, to: number, isChosen: (block: SchurBlock) => boolean): boolean {
    const { blocks, exchanger } = this;
    const start = rowsOf(blocks, 0, from);
    const end = start + rowsOf(blocks, from, to);
    const chosen = blocks.slice(from, to).filter(isChosen).length;
    const count = ROTATIONS_PER_EXCHANGE * chosen * (to - from - chosen);
    return inWindow(this.pencil, { start, end }, count, (kernels) => {
      for (let k = to - 1, row = end, goal = to - 1; k >= from; k--) {
        const block = blocks[k];
        row -= block.length;
        if (!isChosen(block)) continue;
        for (let place = k, top = row; place < goal; place++) {
          const passed = blocks[place + 1];
          if (!exchanger.exchange(kernels, top, block.length, passed.length)) return false;
          blocks[place] = passed;
          blocks[place + 1] = block;
          top += passed.length;
        }
        goal--;
      }
      return true;
    });
  }
}

function rowsOf(blocks: readonly SchurBlock[], from: number, to: number): number {
  return sum(blocks.slice(from, to).map((block) => block.length));
}

/**
 * Moves the chosen blocks to the end of the list, in the form and in the list alike. Refuses with
 * `no-convergence` if that would change the matrix by more than the default tolerance of ranks.
 */
export function moveToEnd(
  form: Bordered,
  blocks: SchurBlock[],
  isChosen: (block: SchurBlock) => boolean,
  context: Context,
): void {
  const chosen = new Set(blocks.filter(isChosen));
  const isMoved = (block: SchurBlock): boolean => chosen.has(block);
  withResidentPencil(form, (resident) => {
    const reordering = new Reordering(resident, blocks, rankTolerance(form.A.rows));
    const places = blocks.flatMap((block, k) => (isMoved(block) ? [k] : []));
    for (let end = blocks.length; places.length > 0;) {
      poll(context, 'exchanges of eigenvalues', chosen.size - places.length, chosen.size);
      const group = places.splice(-GROUP);
      // Each window gathers at its end those of the group that it holds, and the next starts there.
      for (let from = group[0], to = from; to < end;) {
        to = Math.min(from + 2 * GROUP, end);
        if (!reordering.partition(from, to, isMoved)) {
          throw lostToRounding('A Schur form with these eigenvalues apart');
        }
        from = to - blocks.slice(from, to).filter(isMoved).length;
      }
      end -= group.length;
    }
  });
}
