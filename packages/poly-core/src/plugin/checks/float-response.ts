import type { Complex, FloatField } from '../../algebra/fields/field.js';
import { solveLinear } from '../../algebra/linear/solve.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { completeModel } from '../../algebra/state-space/model.js';
import { maximum, range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { Dense } from '../../numeric/dense/dense.js';
import {
  pointsAt,
  sampleMatrix,
  typicalRadius,
  type Sample,
} from '../../numeric/evaluation/samples.js';
import { C as complexNumbers } from '../../numeric/fields/floats.js';
import { isMatrix, isStateSpace, type System } from '../../systems/forms/system.js';

/** The largest difference of the two responses at a point, relative to the sizes of their terms. */
export function responseResidual<T>(
  field: FloatField<T>,
  first: System<T>,
  second: System<T>,
  context: Context,
): number {
  // A term that is only rounding puts a root near 0 or ∞, and a point there tests only that noise.
  const [own, other] = [first, second].map((system) => radiusOf(field, system));
  const radii = Math.abs(Math.log10(own / other)) > 2 ? [own, other] : [own];
  return Math.min(...radii.map((radius) => residualAt(field, [first, second], radius, context)));
}

function residualAt<T>(
  field: FloatField<T>,
  systems: readonly System<T>[],
  radius: number,
  context: Context,
): number {
  const [point] = pointsAt(radius);
  const [one, other] = systems.map((system) => sampleSystem(field, system, point, context));
  if (!one || !other) return 1;
  const errors = one.value.sub(other.value).entries.map((z) => complexNumbers.abs(z));
  const scale = maximum([...one.scales, ...other.scales], 0);
  return maximum(
    errors.map((error) => (error === 0 ? 0 : error / scale)),
    0,
  );
}

function radiusOf<T>(field: FloatField<T>, system: System<T>): number {
  if (!isStateSpace(system)) return typicalRadius(field, matricesOf(system));
  // The geometric mean of the diagonal follows the unit of time, but not those of the states.
  const { A, E } = system;
  const meanOf = (M: Matrix<T>): number => {
    const sizes = M.diagonal()
      .map((a) => field.abs(a))
      .filter((size) => size > 0);
    const largest = maximum(sizes, 0);
    const kept = sizes.filter((size) => size > 1e-8 * largest);
    return Math.exp(kept.reduce((total, size) => total + Math.log(size) / kept.length, 0));
  };
  return meanOf(A) / (E ? meanOf(E) : 1);
}

function matricesOf<T>(system: System<T>): AnyMatrix<T>[] {
  if (isMatrix(system)) return [system];
  if (isStateSpace(system)) return [system.A];
  if ('G' in system) return [system.G];
  return 'Nr' in system ? [system.Nr, system.Dr] : [system.Dl, system.Nl];
}

function sampleSystem<T>(
  field: FloatField<T>,
  system: System<T>,
  point: Complex,
  context: Context,
): Sample | null {
  const at = (A: AnyMatrix<T>): Matrix<Complex> =>
    A instanceof Matrix
      ? A.convert(complexNumbers, (a) => field.toComplex(a))
      : sampleMatrix(field, A, point, complexNumbers).value;
  const identity = (size: number): Matrix<Complex> => Matrix.identity(complexNumbers, size);

  if (isMatrix(system)) return sampleMatrix(field, system, point, complexNumbers);
  if (isStateSpace(system)) {
    const { A, B, C, D, E } = completeModel(system);
    const pencil = Dense.of(A).copy(true).scale(-1);
    if (E) pencil.add(Dense.of(E).copy(true).scale(point.re, point.im));
    else pencil.shift(point);
    const sample = sampleQuotient(at(C), pencil.toMatrix(complexNumbers), at(B), context);
    return (
      sample && {
        value: sample.value.add(at(D)),
        scales: sample.scales.map((scale, k) => scale + field.abs(D.entries[k])),
      }
    );
  }
  if ('G' in system) return sampleMatrix(field, system.G, point, complexNumbers);
  return 'Nr' in system
    ? sampleQuotient(at(system.Nr), at(system.Dr), identity(system.Dr.rows), context)
    : sampleQuotient(identity(system.Dl.rows), at(system.Dl), at(system.Nl), context);
}

/** L·M⁻¹·R, in proportion to the norms of the rows of L and of the columns of M⁻¹·R. */
function sampleQuotient(
  L: Matrix<Complex>,
  M: Matrix<Complex>,
  R: Matrix<Complex>,
  context: Context,
): Sample | null {
  const X = solveLinear(M, R, { ...context, tolerance: 0, onRankDecision: undefined });
  if (!X) return null;
  const norm = (vector: Complex[]): number =>
    vector.reduce((total, z) => Math.hypot(total, z.re, z.im), 0);
  const widths = range(X.columns).map((j) => norm(X.column(j)));
  const scales = L.toArray()
    .map(norm)
    .flatMap((height) => widths.map((width) => height * width));
  return { value: L.mul(X, context), scales };
}
