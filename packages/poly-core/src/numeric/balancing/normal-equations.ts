import { poll, type Context } from '../../base/runtime/context.js';
import { Dense, finiteNorm } from '../dense/dense.js';
import { addProduct, inKernelMemory } from '../dense/kernels.js';
import { withFloatWorkspace } from '../dense/workspace.js';

/** A block of a matrix, whose entry (i, j) is multiplied by 2^(x[j] − x[unknowns[i]] + power·t). */
export interface Layer {
  readonly matrix: Dense;
  /** Where the block begins. Layers may overlap. */
  readonly row: number;
  readonly column: number;
  readonly power: number;
  /** Whether even its largest entry may be noise. */
  readonly doubtful?: boolean;
}

/** The blocks of data, and the unknown that scales each row. Column j has the unknown j. */
export interface FitProblem {
  readonly layers: readonly Layer[];
  readonly columns: number;
  readonly unknowns: readonly number[];
  /** The number of the x. It is also the position of t. */
  readonly count: number;
}

/** The weighted sum of the squared logarithms, as a quadratic in the x and t. */
export interface NormalEquations {
  /** The weight of each position, which couples its row and its column. */
  readonly weights: Dense;
  readonly diagonal: Float64Array;
  /** What couples each x with t. */
  readonly timeColumn: Float64Array;
  /** The gradient at 0. */
  readonly gradient: Float64Array;
  /** How many entries may be noise. */
  readonly faints: number;
}

/** The weight of an entry that may be noise. It counts only where nothing else sets a unit. */
const FAINT = 1e-6;

/**
 * An entry may be noise if it is below 2^cutoff beside its layer, unless the units of an earlier fit
 * bring it well back into range.
 */
export function normalEquations(
  { layers, columns, unknowns, count }: FitProblem,
  cutoff: number,
  earlier: Float64Array | null,
): NormalEquations {
  const [diagonal, timeColumn, gradient] = [0, 0, 0].map(() => new Float64Array(count + 1));
  let faints = 0;
  return withFloatWorkspace((workspace) => {
    const weights = workspace.zeros(unknowns.length * columns);
    const floors = workspace.put(
      earlier?.map((x) => 0.75 * cutoff - x) ?? gradient.map(() => Infinity),
    );
    for (const { matrix, row, column, power, doubtful } of layers) {
      const { rows: height, columns: width } = matrix;
      const noise = Math.log2(finiteNorm(matrix)) + (doubtful ? 1 : cutoff);
      const moduli = workspace.put(matrix.moduli());
      const pairs = workspace.zeros(2 * (width + height));
      for (let i = 0; i < height; i++) {
        faints += workspace.kernels.gatherLogarithms(
          moduli + 8 * i * width,
          width,
          noise,
          floors + 8 * column,
          earlier ? earlier[unknowns[row + i]] - power * earlier[count] : 0,
          FAINT,
          weights + 8 * ((row + i) * columns + column),
          pairs,
          pairs + 16 * (width + i),
        );
      }
      const sums = workspace.view(pairs, 2 * (width + height));
      for (let k = 0; k < width + height; k++) {
        const isColumn = k < width;
        const unknown = isColumn ? column + k : unknowns[row + k - width];
        const sign = isColumn ? 1 : -1;
        diagonal[unknown] += sums[2 * k];
        timeColumn[unknown] += sign * power * sums[2 * k];
        gradient[unknown] += sign * sums[2 * k + 1];
        if (!isColumn) continue;
        diagonal[count] += power * power * sums[2 * k];
        gradient[count] += power * sums[2 * k + 1];
      }
    }
    const re = workspace.take(weights, unknowns.length * columns);
    return {
      weights: new Dense(unknowns.length, columns, { re, im: null }),
      diagonal,
      timeColumn,
      gradient,
      faints,
    };
  });
}

/** Conjugate gradients, preconditioned by the diagonal. */
export function minimize(
  equations: NormalEquations,
  problem: FitProblem,
  context: Context,
): Float64Array {
  const { diagonal, gradient, faints } = equations;
  const { count } = problem;
  const goal = faints > 0 ? 1e-4 * FAINT ** 2 : 1e-4;
  const [x, direction] = [0, 0].map(() => new Float64Array(count + 1));
  const residual = gradient.slice();
  inKernelMemory([equations.weights], (weights) => {
    for (let step = 0, previous = Infinity; step < 4 * count + 20; step++) {
      poll(context, 'balancing steps', step);
      const preconditioned = residual.map((r, k) => r / (diagonal[k] + FAINT));
      const energy = dot(residual, preconditioned);
      if (energy < goal) break;
      for (let k = 0; k <= count; k++)
        direction[k] = (energy / previous) * direction[k] - preconditioned[k];
      const image = applyHessian({ ...equations, weights }, problem, direction);
      const curvature = dot(image, direction);
      const scaled = direction.map((d, k) => d * diagonal[k]);
      // Along a direction that changes no entry, a step would only follow rounding errors.
      if (!(curvature > 1e-13 * dot(scaled, direction))) break;
      for (let k = 0; k <= count; k++) {
        x[k] += (energy / curvature) * direction[k];
        residual[k] += (energy / curvature) * image[k];
      }
      previous = energy;
    }
  });
  return x;
}

function applyHessian(
  { weights, diagonal, timeColumn }: NormalEquations,
  { columns, unknowns, count }: FitProblem,
  x: Float64Array,
): Float64Array {
  const image = x.map((value, k) => diagonal[k] * value + timeColumn[k] * x[count]);
  image[count] += dot(timeColumn, x);
  const ofRows = Dense.zeros(1, unknowns.length, false);
  unknowns.forEach((unknown, i) => ofRows.set(0, i, x[unknown]));
  addProduct(new Dense(1, columns, { re: image, im: null }), ofRows, weights, -1);
  const toRows = addProduct(
    Dense.zeros(unknowns.length, 1, false),
    weights,
    new Dense(columns, 1, { re: x, im: null }),
  );
  unknowns.forEach((unknown, i) => (image[unknown] -= toRows.re[i]));
  return image;
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}
