import { maximum, range, sum, tabulate } from '../../base/arrays/sequences.js';
import type { Dense } from '../dense/dense.js';
import { blocksOf, systemMatrix, type DenseModel } from '../dense/dense-model.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { exponentOf, rescale } from './fit.js';

/**
 * For each state of a balanced pair (A, B), log₂ of the gain of the strongest path to it from the
 * inputs, at the frequency ‖A − diag A‖∞. As units of the states these gains leave no entry above
 * that norm, and undo the grading of a sampled model or a long chain. Entries that the rank rule
 * counts as zero are no paths, and a state without a path keeps its unit. Dijkstra's algorithm.
 */
export function pathGains(A: Dense, B: Dense): number[] {
  const states = range(A.rows);
  const tolerance = rankTolerance(A.rows);
  const [noiseOfA, normOfB] = [tolerance * A.norm(), B.norm()];
  const frequency = maximum(states.map((i) => sum(states.map((j) => (i === j ? 0 : A.abs(i, j))))));
  const gains = states.map((i) => {
    const share = B.rowBlock(i, i + 1).norm() / normOfB;
    return share > tolerance ? Math.log2(share) : -Infinity;
  });
  for (const open = new Set(states); open.size > 0;) {
    const j = [...open].reduce((best, k) => (gains[k] > gains[best] ? k : best));
    open.delete(j);
    for (const i of open) {
      const entry = A.abs(i, j);
      if (entry > noiseOfA) gains[i] = Math.max(gains[i], gains[j] + Math.log2(entry / frequency));
    }
  }
  return gains.map((gain) => (gain === -Infinity ? 0 : gain));
}

/**
 * A balanced model in the units that make each state as near to the inputs as to the outputs. There
 * a Markov parameter is small only if its terms cancel, and not because the paths are long.
 */
export function scaleAlongPaths(model: DenseModel): DenseModel {
  const { A, B, C } = model;
  const toOutputs = pathGains(A.adjoint(), C.adjoint());
  const states = pathGains(A, B).map((gain, k) => Math.round((gain - toOutputs[k]) / 2));
  const [noInputs, noOutputs] = [B.columns, C.rows].map((count) => tabulate(count, () => 0));
  const [scaledB, scaledC] = [rescale(B, states, noInputs), rescale(C, noOutputs, states)];
  const inputs = noInputs.map((_, j) => -exponentOf(scaledB.columnBlock(j, j + 1).norm()));
  const outputs = noOutputs.map((_, i) => exponentOf(scaledC.rowBlock(i, i + 1).norm()));
  const M = rescale(systemMatrix(model), [...states, ...outputs], [...states, ...inputs]);
  return blocksOf(M, A.rows);
}
