import {
  accurateResponseFunction,
  Q,
  type Fraction,
  C as complexes,
  check,
  closeLoop,
  frobeniusNorm,
  fromDecimal,
  fromRational,
  gainModel,
  hasTrueDelays,
  isStateSpace,
  Matrix,
  maximum,
  power,
  range,
  rationalToNumber,
  seededRandom,
  solveLinear,
  sum,
  takeSystem,
  transferOf,
  type Check,
  type Complex,
  type Context,
  type Field,
  type Model,
  type System,
  type SystemLike,
} from '@polymat/poly-core';
import { samplesOf, warpedStep, type Differencing } from '../sampling/difference-rules.js';
import { factored } from '../sampling/factored.js';
import { inGivenStates, inPeriods } from '../sampling/hold.js';
import { checkMisfits, sampled } from './sampled-response.js';

/** Radians a sample, from well below a usual bandwidth to near the Nyquist frequency. */
const ANGLES = [0.003, 0.03, 0.3, 1, 2.5];

/** Just outside the unit circle, so that no undamped pole is met. */
function pointAt(angle: number): Complex {
  return exponential({ re: angle / 100, im: angle });
}

function exponential({ re, im }: Complex): Complex {
  return { re: Math.exp(re) * Math.cos(im), im: Math.exp(re) * Math.sin(im) };
}

/** The s that a rule puts for z. */
function ruleAt<T>(field: Field<T>, rule: Differencing['rule'], step: T, z: T): T {
  const mean = field.div(field.add(z, field.one), fromDecimal(field, 2));
  const below = { euler: field.one, tustin: mean, 'backward-euler': z }[rule];
  return field.div(field.sub(z, field.one), field.mul(step, below));
}

/** The discrete system at z is the continuous one at the s of the rule. */
export function checkSubstitution(
  continuous: SystemLike<unknown>,
  discrete: SystemLike<unknown>,
  { rule, period, prewarp }: Differencing,
  context: Context,
): Check {
  const name = `the response at z is that at the s of ${rule}`;
  const sampledForm = takeSystem(discrete);
  const { field } = sampledForm;
  const isDelayed = hasTrueDelays(continuous);
  const { system } = takeSystem(isDelayed ? continuous.inner : continuous);
  const lags = isDelayed ? continuous.innerDelays.map((delay) => samplesOf(delay, period)) : [];
  const withLines = <T>(H: Matrix<T> | null, z: T): Matrix<T> | undefined =>
    H
      ? closedBy(
          H,
          lags.map((lag) => lineAt(H.field, z, lag)),
        )
      : undefined;
  if (field.exact && prewarp === undefined) {
    const z = fromDecimal(field, seededRandom(context).integer(2, 2 ** 31));
    const G = withLines(valueAt(system, ruleAt(field, rule, fromRational(field, period), z)), z);
    const H = valueAt(sampledForm.system, z);
    return check(`${name}, at a random point`, Boolean(G && H && G.equals(H)));
  }
  const seconds = rationalToNumber(period);
  const step = complexes.fromNumber(prewarp === undefined ? seconds : warpedStep(seconds, prewarp));
  const points = ANGLES.map(pointAt);
  const response = accurateResponseFunction(system, context);
  const wanted = points.map((z) => withLines(response(ruleAt(complexes, rule, step, z)), z));
  const largest = maximum(wanted.map((G) => (G ? frobeniusNorm(G) : 0)));
  const found = sampled(
    [inGivenStates(sampledForm.system, context)],
    ([model]) => points.map(accurateResponseFunction(model, context)),
    context,
  );
  return checkMisfits(name, found, (values) =>
    values.map((G, k) => (G && wanted[k] ? frobeniusNorm(G.sub(wanted[k])) / largest : NaN)),
  );
}

function valueAt<T>(system: System<T>, point: T): Matrix<T> | null {
  if (!isStateSpace(system)) return transferOf(system).evaluate(point);
  const { A, B, C, D, E = Matrix.identity(A.field, A.rows) } = system;
  const X = solveLinear(E.map((entry) => A.field.mul(entry, point)).sub(A), B);
  return X && (D ? C.mul(X).add(D) : C.mul(X));
}

/** A line of so many samples, which ends in Thiran's section. */
function lineAt<T>(field: Field<T>, z: T, samples: Fraction): T {
  const whole = Math.max(Math.round(rationalToNumber(samples)), 1) - 1;
  const rest = fromRational(field, Q.sub(samples, fromDecimal(Q, whole)));
  const alpha = field.div(field.sub(field.one, rest), field.add(field.one, rest));
  const section = field.div(field.add(field.mul(alpha, z), field.one), field.add(z, alpha));
  return field.div(section, power(field, z, whole));
}

/** The first channels of H, when its last ones are closed by these factors. */
export function closedBy<T>(H: Matrix<T>, factors: readonly T[]): Matrix<T> | undefined {
  const [outputs, inputs] = [H.rows - factors.length, H.columns - factors.length];
  const back = Matrix.zeros(H.field, inputs, outputs).directSum(Matrix.diagonal(H.field, factors));
  return closeLoop(gainModel(H), gainModel(back.neg()))?.D.select(range(outputs), range(inputs));
}

/** So low that the phase of a sample is a small error, and so high that z − 1 keeps its digits. */
const LOW_ANGLE = 1e-4;

/** The response is a constant times the product of the mapped factors, and is G at low frequency. */
export function checkMatched(
  continuous: SystemLike<unknown>,
  model: Model<number>,
  period: number,
  context: Context,
): Check[] {
  const isDelayed = hasTrueDelays(continuous);
  const samples = isDelayed ? inPeriods(continuous.delays[0][0], period) : 0;
  const rational = isDelayed ? continuous.withoutDelays(context) : continuous;
  const { poles, zeros } = factored(takeSystem(rational).system, context);
  const atNyquist = Math.max(poles.length - zeros.length - 1, 0);
  const logarithm = (z: Complex): number => Math.log(complexes.abs(z));
  // |z − exp(q·T)|, less a constant factor where that would overflow.
  const distance = (z: Complex, q: Complex): number => {
    const rate = complexes.mul(q, complexes.fromNumber(period));
    if (q.re <= 0) return logarithm(complexes.sub(z, exponential(rate)));
    return (
      logarithm(complexes.sub(complexes.inv(z), exponential(complexes.neg(rate)))) + logarithm(z)
    );
  };
  const points = ANGLES.map(pointAt);
  const shapes = points.map(
    (z) =>
      sum(zeros.map((q) => distance(z, q))) -
      sum(poles.map((q) => distance(z, q))) +
      atNyquist * logarithm(complexes.add(z, complexes.one)) +
      logarithm(lineAt(complexes, z, fromDecimal(Q, samples))),
  );
  const low = { re: LOW_ANGLE, im: LOW_ANGLE };
  const found = sampled(
    [model],
    ([one]) =>
      [...points, exponential(low)]
        .map(accurateResponseFunction(one, context))
        .map((H) => H?.get(0, 0)),
    context,
  );
  const slow = complexes.div(low, complexes.fromNumber(period));
  const atLow = accurateResponseFunction(rational, context)(slow)?.get(0, 0);
  const top = shapes.indexOf(maximum(shapes));
  // Each factor and each sample of delay turns the phase by at most the angle.
  const allowed = 2 * LOW_ANGLE * (poles.length + zeros.length + samples + 1);
  return [
    checkMisfits('the poles and zeros are mapped by exp(s*T)', found, (values) => {
      const sizes = values.map((value) => (value ? complexes.abs(value) : NaN));
      return shapes.map((shape, k) =>
        Math.abs(sizes[k] / sizes[top] - Math.exp(shape - shapes[top])),
      );
    }),
    checkMisfits('the gain at low frequency is kept', found, (values) => {
      const value = values[points.length];
      if (!value || !atLow) return [];
      return [complexes.abs(complexes.sub(value, atLow)) / complexes.abs(atLow) - allowed];
    }),
  ];
}
