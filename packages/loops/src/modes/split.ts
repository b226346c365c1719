import type { Matrix } from '@polymat/poly-core';
import {
  C as complexes,
  schur,
  solveSylvester,
  type Complex,
  type Context,
  type Model,
  type SchurOptions,
} from '@polymat/poly-core';
import { withoutTolerance } from '../models/scaling.js';

/** A model whose A is in real Schur form, with x = Q·x̃ for the states x of another. */
export interface SchurModel {
  readonly model: Model<number>;
  readonly Q: Matrix<number>;
  readonly poles: readonly Complex[];
}

export function schurModel(
  { A, B, C, D }: Model<number>,
  context: Context,
  options: SchurOptions = { permute: true },
): SchurModel {
  const { Q, T, eigenvalues } = schur(A, options, context);
  const model = {
    A: T.withTimebase(A.timebase),
    B: Q.transpose().mul(B, context),
    C: C.mul(Q, context),
    D,
  };
  return { model, Q, poles: eigenvalues };
}

/** G = chosen + rest, each in Schur form, where the rest has the D. */
export interface ModalParts {
  readonly chosen: Model<number>;
  readonly rest: Model<number>;
}

/**
 * Parts some of the `poles` of a Schur form from the others: it moves them ahead, and clears the
 * coupling by the X with A₁₁·X − X·A₂₂ = −A₁₂ (Bavely and Stewart 1979).
 */
export function splitModes(
  form: Omit<SchurModel, 'Q'>,
  chosen: readonly Complex[],
  context: Context,
): ModalParts {
  const isChosen = (z: Complex): boolean => chosen.includes(nearest(form.poles, z));
  const isMixed = chosen.length > 0 && chosen.length < form.poles.length;
  const { model, poles } = isMixed ? schurModel(form.model, context, { first: isChosen }) : form;
  const count = isMixed ? poles.filter(isChosen).length : chosen.length;

  const { A, B, C, D } = model;
  const [top, bottom] = [A.sliceRows(0, count), A.sliceRows(count)];
  const [A11, A22] = [top.sliceColumns(0, count), bottom.sliceColumns(count)];
  const A12 = top.sliceColumns(count);
  const X = A12.isZero()
    ? A12
    : solveSylvester(A11, A22.neg(), A12.neg(), { time: 'continuous' }, withoutTolerance(context));
  const [B2, C1] = [B.sliceRows(count), C.sliceColumns(0, count)];
  return {
    chosen: {
      A: A11.withTimebase(A.timebase),
      B: B.sliceRows(0, count).sub(X.mul(B2, context)),
      C: C1,
      D: D.scale(0),
    },
    rest: {
      A: A22.withTimebase(A.timebase),
      B: B2,
      C: C.sliceColumns(count).add(C1.mul(X, context)),
      D,
    },
  };
}

function nearest(points: readonly Complex[], z: Complex): Complex {
  const distance = (point: Complex): number => complexes.abs(complexes.sub(point, z));
  return points.reduce((best, point) => (distance(point) < distance(best) ? point : best));
}

/** The sum of bare models of one shape, with the states of all, in the time of the first. */
export function sumOfModels<T>(first: Model<T>, ...others: Model<T>[]): Model<T> {
  return {
    A: first.A.directSum(...others.map(({ A }) => A)).withTimebase(first.A.timebase),
    B: first.B.above(...others.map(({ B }) => B)),
    C: first.C.beside(...others.map(({ C }) => C)),
    D: others.reduce((total, { D }) => total.add(D), first.D),
  };
}
