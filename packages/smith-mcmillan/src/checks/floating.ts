import {
  balanceModel,
  C,
  checkWithinBound,
  frobeniusNorm,
  isStateSpace,
  linearizeSplit,
  Matrix,
  maximum,
  sum,
  sumOf,
  toComplex,
  valuesOfRoots,
  type Check,
  type Model,
  type Polynomial,
  type Root,
} from '@polymat/poly-core';
import { infinitePoleOrders } from '../floating/infinite-poles.js';
import { claimedError, rankResidual } from '../floating/rank-residual.js';
import type { McmillanDegreeResult } from '../degree/mcmillan-degree.js';
import {
  countRoots,
  countRows,
  mapRows,
  rowsOf,
  type PolesZerosResult,
  type Rows,
} from '../zeros/result.js';
import type { Subject } from './nearby.js';
import { productResidual } from './roots.js';

/** Past this many states one decomposition of a pencil would cost more than the whole answer. */
const LARGEST_SAMPLE = 400;

/** The counts, and the backward errors of the roots. On a large model the roots are sampled. */
export function checkFloatPoints<T>(subject: Subject<T>, result: PolesZerosResult<T>): Check[] {
  const { system, states, context, quiet } = subject;
  const { rank } = result;
  const counted = subject.checkCounts({ rank, ...countRows(result) }, result.warnings);
  const { proper, improper } = subject.split();
  const { model, time } = balanceModel(proper, quiet);
  const rows = mapRows(rowsOf(result), ({ roots = [] }) => roots);
  const checks = [counted];
  if (isStateSpace(system)) checks.push(checkTrace(model.A, time, rows, subject));
  if (states > LARGEST_SAMPLE && isStateSpace(system)) return checks;

  const modes = [rows.poles, rows.input ?? [], rows.output ?? []].flat();
  const pencil = { A: model.A, E: Matrix.identity(model.A.field, states) };
  const whole = improper.isZero() ? model : linearizeSplit({ proper, improper }, quiet);
  const zeros = [...new Set([...rows.zeros, ...(rows.invariant ?? [])])];
  const unit = improper.isZero() ? time : 1;
  const size = whole.A.rows + Math.max(proper.D.rows, proper.D.columns);
  return [
    ...checks,
    checkWithinBound(
      'sI - A loses rank at the poles',
      rankResidual(pencil, states, modes, time, quiet),
      { size },
      context,
    ),
    checkWithinBound(
      'the system matrix loses rank at the zeros',
      rankResidual(systemPencil(whole), whole.A.rows + rank, zeros, unit, quiet),
      { size },
      context,
    ),
  ];
}

/** A change δ of A in the Frobenius norm moves its trace by at most √n·δ. */
function checkTrace<T>(
  A: Matrix<T>,
  unit: number,
  { poles, input = [], output = [], inputOutput = [] }: Rows<Root[]>,
  { context }: Subject<T>,
): Check {
  const listed = [...poles, ...input, ...output];
  const total = C.sub(sumOf(C, valuesOfRoots(listed)), sumOf(C, valuesOfRoots(inputOutput)));
  const trace = C.mul(toComplex(A.field, A.trace()), C.fromNumber(unit));
  const slack = sum([...listed, ...inputOutput].map((z) => z.multiplicity * claimedError(z)));
  const error = Math.max(C.abs(C.sub(total, trace)) - slack, 0) / unit;
  const isComplete = countRoots(listed) - countRoots(inputOutput) === A.rows;
  const residual = isComplete ? error && error / (frobeniusNorm(A) * Math.sqrt(A.rows)) : 1;
  return checkWithinBound(
    'the modes add up to the trace of A',
    residual,
    { size: A.rows },
    context,
  );
}

function systemPencil<T>({ A, B, C, D, E }: Model<T>): { A: Matrix<T>; E: Matrix<T> } {
  const mass = E ?? Matrix.identity(A.field, A.rows);
  return {
    A: A.beside(B).above(C.beside(D)),
    E: mass.directSum(Matrix.zeros(A.field, D.rows, D.columns)),
  };
}

/** The degrees and the pole polynomial, against the prime and the transposed system. */
export function checkFloatDegree<T>(subject: Subject<T>, result: McmillanDegreeResult<T>): Check[] {
  const { degree, finiteDegree, polePolynomial, warnings } = result;
  const orders = infinitePoleOrders(subject.split().improper.transpose(), subject.quiet);
  return [
    {
      name: 'the poles at infinity fit the growth of G',
      holds: degree - finiteDegree === sum(orders),
    },
    subject.checkCounts({ poles: finiteDegree }, warnings),
    ...(polePolynomial ? checkPolePolynomial(subject, polePolynomial) : []),
  ];
}

/** The coefficient of sⁿ⁻ᵏ moves by at most k times the relative change of A, beside that of (s + ‖A‖)ⁿ. */
function checkPolePolynomial<T>(subject: Subject<T>, p: Polynomial<T>): Check[] {
  const { states, context, quiet } = subject;
  const { poles } = subject.transposed(p.degree === states).values;
  // At the threshold of a decision the transposed system has another order, and other poles.
  if (poles.length !== p.degree) return [];
  const { model, time } = balanceModel(subject.split().proper, quiet);
  const radius = Math.max(
    maximum(poles.map(C.abs)),
    (time * frobeniusNorm(model.A)) / (states || 1),
  );
  const residual = productResidual(p, poles, radius);
  return [
    checkWithinBound('the pole polynomial has the poles', residual, { size: states }, context),
  ];
}
