import {
  C,
  complement,
  eigenvectors,
  frobeniusNorm,
  lazy,
  Matrix,
  qr,
  range,
  singularValues,
  solveLinear,
  toFloats,
  type Complex,
  type Context,
  type Model,
  type RootCluster,
} from '@polymat/poly-core';

/** A model in the coordinates of its eigenvectors, where a rank test takes O(n) operations. */
export class ModalForm {
  readonly poles: Complex[];
  /** The condition number of the eigenvectors, by which singular values may differ from the model's. */
  readonly condition: () => number;
  /** B, C and D; absent if the eigenvectors are dependent. */
  private readonly ports?: Omit<Model<Complex>, 'A'>;

  constructor(
    model: Model<unknown>,
    private readonly context: Context,
  ) {
    const { eigenvalues, V } = eigenvectors(model.A, context);
    const [inputs, outputs, D] = [model.B, model.C, model.D].map((M) => toFloats(M, C));
    const undecided = { ...context, tolerance: 0, referee: false, onRankDecision: undefined };
    const B = solveLinear(V, inputs, undecided);
    this.poles = eigenvalues;
    this.ports = B ? { B, C: outputs.mul(V, context), D } : undefined;
    this.condition = lazy(() => {
      const values = singularValues(V, context);
      return values[0] / values[V.rows - 1];
    });
  }

  /**
   * A small model with A − λI for A, whose rank tests at the center λ of a cluster have the same small
   * singular values, to first order. The other poles Λ are eliminated. That adds their response at λ
   * to D, and weights the inputs by I + Yᴴ·Y and the outputs by I + X·Xᴴ, for Y = (Λ − λI)⁻¹·B and
   * X = C·(Λ − λI)⁻¹. One state for each input and output gives the same weights. It is `undefined`
   * if the elimination breaks down.
   */
  around({ center, members: own }: RootCluster): Model<Complex> | undefined {
    const { poles, ports, context } = this;
    if (!ports) return undefined;
    const members = range(poles.length).filter(
      (k) => own.includes(k) || C.equals(poles[k], center),
    );
    const others = complement(members, poles.length);
    const gaps = others.map((j) => C.sub(poles[j], center));
    const [B, read] = [ports.B.selectRows(others), ports.C.selectColumns(others)];
    const Y = B.map((b, j) => C.div(b, gaps[j]));
    const X = read.map((c, _, j) => C.div(c, gaps[j]));
    const D = ports.D.sub(read.mul(Y, context));
    if (![X, Y, D].every((M) => M.entries.every((a) => Number.isFinite(C.abs(a)))))
      return undefined;

    const driven = qr(Y, {}, context).R;
    const seen = qr(X.conjugateTranspose(), {}, context).R.conjugateTranspose();
    const offsets = members.map((k) => C.sub(poles[k], center));
    // Only the product of the cluster's own B and C is free of its unit, so neither may hide the other.
    const [drivenOwn, seenOwn] = [ports.B.selectRows(members), ports.C.selectColumns(members)];
    const ratio = Math.sqrt(frobeniusNorm(seenOwn) / frobeniusNorm(drivenOwn));
    const unit = C.fromNumber(ratio > 0 && Number.isFinite(ratio) ? ratio : 1);
    return {
      A: Matrix.diagonal(C, offsets).directSum(Matrix.identity(C, driven.rows + seen.columns)),
      B: drivenOwn.scale(unit).above(driven, Matrix.zeros(C, seen.columns, D.columns)),
      C: seenOwn.scale(C.inv(unit)).beside(Matrix.zeros(C, D.rows, driven.rows), seen),
      D,
    };
  }
}
