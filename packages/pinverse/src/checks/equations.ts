import { checkJudgedLoop } from '@polymat/loops';
import {
  checkSameSystem,
  check,
  constantRank,
  determinant,
  Matrix,
  RationalMatrix,
  transferOf,
  type AnyMatrix,
  type Check,
  type Context,
  type System,
} from '@polymat/poly-core';
import {
  matchingEquation,
  type ModelMatchOptions,
  type ModelMatchResult,
} from '../equations/model-match.js';
import type { Equation, SolutionFamily } from '../equations/solve.js';
import type { Adjoint } from '../letters/adjoint.js';
import { checkClaims, type Claims, type Identity } from './claims.js';
import type { Sample } from './sample.js';

/** left·right = 0 */
export function vanishes(left: Matrix<unknown>, right: Matrix<unknown>): Identity {
  return { left: [left, right], right: [Matrix.zeros(left.field, left.rows, right.columns)] };
}

/** Whether the columns of N are independent, and as many as the null space of A needs. */
export function hasNullity(A: Matrix<unknown>, N: Matrix<unknown>): boolean {
  return constantRank(N) === N.columns && N.columns === A.columns - constantRank(A);
}

/** A solution has the least norm exactly if it is orthogonal to both kernels. */
export function solutionClaims(
  at: Sample,
  equation: Omit<Equation<unknown>, 'refusals'>,
  solution: AnyMatrix<unknown>,
  { rightKernel, leftKernel, minimumNorm, freedom }: Omit<SolutionFamily<unknown>, 'warnings'>,
  adjoint?: Adjoint,
): Claims {
  const [A, B, C, X, N, M] = [
    equation.A,
    equation.B,
    equation.C,
    solution,
    rightKernel,
    leftKernel,
  ].map((each) => at.matrix(each));
  const hasInverse = (factor: AnyMatrix<unknown>): boolean => {
    const [value, star] = [at.matrix(factor), at.adjoint(factor, adjoint)];
    return [value.mul(star), star.mul(value)].every(
      (gram) => constantRank(gram) === constantRank(value),
    );
  };
  const [rankA, rankB] = [A, B].map((factor) => constantRank(factor));
  return {
    'the equation holds': { left: [A, X, B], right: [C] },
    'rightKernel is annihilated': vanishes(A, N),
    'leftKernel is annihilated': vanishes(M, B),
    'the kernels are bases': hasNullity(A, N) && hasNullity(B.transpose(), M.transpose()),
    'freedom is the dimension of the family': freedom === X.entries.length - rankA * rankB,
    'minimumNorm is as the ranks say':
      minimumNorm === (hasInverse(equation.A) && hasInverse(equation.B)),
    ...(minimumNorm && {
      'the solution is orthogonal to rightKernel': vanishes(at.adjoint(rightKernel, adjoint), X),
      'the solution is orthogonal to leftKernel': vanishes(X, at.adjoint(leftKernel, adjoint)),
    }),
  };
}

export function checkModelMatch<T>(
  system: System<T>,
  H: RationalMatrix<T>,
  result: ModelMatchResult<T>,
  { structure }: ModelMatchOptions,
  context: Context,
): Check[] {
  const { F, K } = result;
  const G = transferOf(system, context);
  const X = K ? F.beside(K) : F;
  const equation = matchingEquation(G, H, structure);
  const claimsAt = (at: Sample): Claims => {
    const plant = at.matrix(G);
    const difference = Matrix.identity(at.field, G.rows).add(plant.mul(at.matrix(F)));
    return {
      'the closed loop is H': {
        left: [difference, at.matrix(H)],
        right: K ? [plant, at.matrix(K)] : [plant],
      },
      'I + G*F is nonsingular': constantRank(difference) === G.rows,
      ...solutionClaims(at, equation, X, result),
    };
  };
  const isPosed = (): boolean => {
    const loop = G.polynomialPart().mul(F.polynomialPart(), context);
    const difference = RationalMatrix.identity(G.field, G.rows).add(loop).polynomialPart();
    return !determinant(difference, context).isZero();
  };
  return [
    ...checkClaims(G, claimsAt, context),
    check('proper is as the degrees say', result.proper === X.degree <= 0),
    check(
      'wellPosed is as the values at infinity say',
      result.wellPosed === (Math.max(G.degree, F.degree) <= 0 && isPosed()),
    ),
    ...checkController(system, result, context),
  ];
}

function checkController<T>(
  system: System<T>,
  { F, controller, loop, warnings }: ModelMatchResult<T>,
  context: Context,
): Check[] {
  if (!loop || !controller || controller instanceof RationalMatrix) return [];
  return [
    checkSameSystem('F is the transfer matrix of the controller', controller, F, context),
    ...checkJudgedLoop(system, { controller, loop, warnings }, controller.A.timebase, context),
  ];
}
