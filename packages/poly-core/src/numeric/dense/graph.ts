import { range } from '../../base/arrays/sequences.js';
import type { Dense } from './dense.js';

/**
 * The strongly connected components of the pattern of a square matrix. Listed in this order, the
 * rows and columns make it block upper triangular. Tarjan's algorithm.
 */
export function irreducibleBlocks(A: Dense): number[][] {
  const size = A.rows;
  const lowest = new Array<number>(size).fill(-1);
  const stack: number[] = [];
  const blocks: number[][] = [];
  for (let root = 0; root < size; root++) {
    if (lowest[root] >= 0) continue;
    const enter = (node: number): { node: number; next: number; depth: number } => {
      lowest[node] = stack.push(node) - 1;
      return { node, next: 0, depth: lowest[node] };
    };
    const path = [enter(root)];
    while (path.length > 0) {
      const step = path[path.length - 1];
      const { node, next } = step;
      if (next === size) {
        path.pop();
        if (lowest[node] < step.depth) continue;
        const block = stack.splice(step.depth);
        for (const member of block) lowest[member] = size;
        blocks.push(block.sort((a, b) => a - b));
      } else if (A.abs(next, node) === 0) step.next++;
      else if (lowest[next] < 0) path.push(enter(next));
      else lowest[node] = Math.min(lowest[node], lowest[step.next++]);
    }
  }
  return blocks;
}

/**
 * The states to which a path of nonzero entries leads from the inputs, given B; or, backwards, those
 * from which one leads to the outputs, given C. Ascending.
 */
export function reachableStates(A: Dense, ports: Dense, direction?: 'backwards'): number[] {
  const entry = (M: Dense, to: number, from: number): number =>
    direction ? M.abs(from, to) : M.abs(to, from);
  const states = range(A.rows);
  const sources = range(direction ? ports.rows : ports.columns);
  const reached = states.map((i) => sources.some((source) => entry(ports, i, source) !== 0));
  const queue = states.filter((i) => reached[i]);
  for (let k = 0; k < queue.length && queue.length < A.rows; k++) {
    for (const i of states) {
      if (reached[i] || entry(A, i, queue[k]) === 0) continue;
      reached[i] = true;
      queue.push(i);
    }
  }
  return states.filter((i) => reached[i]);
}
