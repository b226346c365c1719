import { checkRga, dcGain, rga } from '@polymat/loops';
import {
  C,
  check,
  checkAtRandomPoint,
  checkResponseValues,
  Matrix,
  solveLinear,
  toFloats,
  type Check,
  type Context,
  type Model,
  type Polynomial,
  type Probe,
  type Root,
  type System,
  type Time,
} from '@polymat/poly-core';

/** The plant at rest. */
export interface GainRows<T> {
  /** G at s = 0, or at z = 1; `null` with a pole there. */
  readonly dcGain: Matrix<T> | null;
  /** The relative gain array, if that gain is square and has an inverse. */
  readonly rga: Matrix<T> | null;
}

/** What the analysis has found already. */
interface Known<T> {
  readonly polePolynomial: Polynomial<T> | null;
  readonly poles: readonly Root[] | null;
  readonly realization: Model<T>;
}

/** The rows, and for each one that is `null` the sentence that says why. */
export function gainRows<T>(
  system: System<T>,
  known: Known<T>,
  time: Time,
  context: Context,
): { rows: GainRows<T>; notes: Record<string, string> } {
  const { D } = known.realization;
  // The model of a fraction is there, and its transfer matrix would be further work.
  const source = D.field.exact && ('Nr' in system || 'Nl' in system) ? known.realization : system;
  const gain = hasPoleAtRest(known, time) ? null : dcGain(source, { time }, context);
  const rows = { dcGain: gain, rga: gain && rga(gain, {}, context) };
  if (rows.rga) return { rows, notes: {} };
  if (!gain) {
    const note = `With a pole at ${time === 'discrete' ? 'z = 1' : 's = 0'}, the gain at rest is infinite.`;
    return { rows, notes: { dcGain: note, rga: note } };
  }
  const note = D.isSquare()
    ? 'The gain at rest is singular, so integral action cannot hold all outputs.'
    : 'Relative gains need a square plant.';
  return { rows, notes: { rga: note } };
}

function hasPoleAtRest<T>({ polePolynomial, poles, realization }: Known<T>, time: Time): boolean {
  const { field } = realization.D;
  const rest = time === 'discrete' ? 1 : 0;
  if (field.exact && polePolynomial)
    return field.isZero(polePolynomial.evaluate(field.fromInteger(rest)));
  return poles?.some(({ re, im }) => re === rest && im === 0) ?? false;
}

export function checkGainRows<T>(
  system: System<T>,
  analysis: Known<T> & GainRows<T>,
  time: Time,
  context: Context,
): Check[] {
  const { dcGain: gain, realization } = analysis;
  const { field } = realization.D;
  const name = 'dcGain is G at rest';
  const rest = time === 'discrete' ? 1 : 0;
  const ofRga = checkRga(gain, analysis.rga, context);
  if (!field.exact) {
    if (!gain) return [ofRga];
    const values = [{ point: C.fromNumber(rest), value: toFloats(gain, C) }];
    return [checkResponseValues(name, system, values, context), ofRga];
  }
  if (!gain) return [check('no dcGain means a pole at rest', hasPoleAtRest(analysis, time)), ofRga];
  const holdsAt = (at: Probe<T>): boolean | undefined => {
    const { A, B, C: outputs, D, E = Matrix.identity(field, A.rows) } = realization;
    const X = solveLinear(at.matrix(E.scale(rest).sub(A)), at.matrix(B), context);
    return !X
      ? undefined
      : at.matrix(outputs).mul(X, context).add(at.matrix(D)).equals(at.matrix(gain));
  };
  return [checkAtRandomPoint(name, field, holdsAt, context), ofRga];
}
