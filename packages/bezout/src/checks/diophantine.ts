import {
  check,
  checkDecisions,
  checkProduct,
  checkRank,
  Matrix,
  sameNumbers,
  towardsRight,
  type Check,
  type Context,
  type Decisions,
  type PolynomialMatrix,
  type Settings,
} from '@polymat/poly-core';
import {
  decisionsOfSolution,
  diophantine,
  type DiophantineOptions,
  type DiophantineResult,
} from '../diophantine/diophantine.js';
import { checkRowReduced } from './matrices.js';

interface Equation extends DiophantineOptions {
  readonly A: PolynomialMatrix<unknown>;
  readonly B: PolynomialMatrix<unknown>;
  readonly C: PolynomialMatrix<unknown>;
}

export function checkDiophantine(
  given: Equation,
  result: DiophantineResult<unknown>,
  { field, context }: Omit<Settings, 'method'>,
): Check[] {
  const isRight = given.unknowns === 'right';
  const [A, B, C, X, Y, Xh, Yh] = [
    given.A,
    given.B,
    given.C,
    result.X,
    result.Y,
    result.Xh,
    result.Yh,
  ].map(towardsRight(isRight ? 'left' : 'right'));
  const [F, Z, H] = [A.above(B), X.beside(Y), Xh.beside(Yh)];
  const minimized = { both: Z, X, Y }[given.minimize ?? 'both'];
  const zero = Matrix.zeros(field, H.rows, F.columns);
  return [
    checkProduct(isRight ? 'A*X + B*Y = C' : 'X*A + Y*B = C', [Z, F], C, context),
    checkProduct(isRight ? 'A*Xh + B*Yh = 0' : 'Xh*A + Yh*B = 0', [H, F], zero, context),
    checkRowReduced('the homogeneous solutions are reduced', H, context),
    checkRank('they span the kernel', F, F.rows - H.rows, context),
    check('degrees are those of the solution', sameNumbers(result.degrees, minimized.rowDegrees())),
    ...(field.exact ? [] : [checkLeastDegrees(given, result, context)]),
  ];
}

function checkLeastDegrees(
  { A, B, C, unknowns, minimize }: Equation,
  result: DiophantineResult<unknown>,
  context: Context,
): Check {
  const decide = ([a, b, c]: PolynomialMatrix<unknown>[], inner: Context): Decisions =>
    decisionsOfSolution(diophantine(a, b, c, { unknowns, minimize }, inner), unknowns);
  const claimed = decisionsOfSolution(result, unknowns);
  return checkDecisions('the degrees are the least', claimed, [A, B, C], decide, context);
}
