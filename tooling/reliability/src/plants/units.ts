import {
  Matrix,
  Polynomial,
  Q,
  RationalFunction,
  RationalMatrix,
  scalar,
  tabulate,
  type Fraction,
  type PolynomialMatrix,
  type Random,
} from '@polymat/poly-core';
import type { Plant } from './plant.js';

/** The units differ by up to this power of ten, either way. */
const DECADES = 8;

/** The plant Y·G(τ·s)·U, for diagonal Y and U, with its states in other units too. */
export function inOtherUnits(random: Random, plant: Plant): Plant {
  const { G, model, right, left } = plant;
  const unit = (): Fraction => scalar(Q, `1e${random.integer(-DECADES, DECADES)}`);
  const units = (size: number): [Matrix<Fraction>, Matrix<Fraction>] => {
    const factors = tabulate(size, unit);
    return [Matrix.diagonal(Q, factors), Matrix.diagonal(Q, factors.map(Q.inv))];
  };
  const [[Y, perY], [U, perU], [X, perX]] = [G.rows, G.columns, model.A.rows].map(units);
  const tau = unit();
  const stretch = (p: Polynomial<Fraction>): Polynomial<Fraction> =>
    p.compose(Polynomial.monomial(Q, 1, tau));
  const before = (M: Matrix<Fraction>, P: PolynomialMatrix<Fraction>): typeof P =>
    P.transpose().mul(M).transpose().map(stretch);
  const stretched = G.map((g) => RationalFunction.of(stretch(g.numerator), stretch(g.denominator)));
  return {
    ...plant,
    G: RationalMatrix.of(Y).mul(stretched).mul(U),
    model: {
      A: X.mul(model.A).mul(perX).scale(Q.inv(tau)),
      B: X.mul(model.B).mul(U).scale(Q.inv(tau)),
      C: Y.mul(model.C).mul(perX),
      D: Y.mul(model.D).mul(U),
      ...(model.E && { E: X.mul(model.E).mul(perX) }),
    },
    right: { Nr: before(Y, right.Nr), Dr: before(perU, right.Dr) },
    left: { Dl: left.Dl.mul(perY).map(stretch), Nl: left.Nl.mul(U).map(stretch) },
  };
}
