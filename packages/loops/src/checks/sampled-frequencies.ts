import {
  C as complexes,
  check,
  closeLoop,
  eigenvalues,
  frequencyResponse,
  frobeniusNorm,
  fromDecimal,
  fromRational,
  gainModel,
  hasTrueDelays,
  isStateSpace,
  Matrix,
  maximum,
  minimalModel,
  power,
  range,
  rationalToNumber,
  seededRandom,
  solveLinear,
  sum,
  systemZeros,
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
import { modelInDoubles } from '../models/in-doubles.js';
import { warpedStep, type Differencing } from '../sampling/difference-rules.js';
import { inPeriods } from '../sampling/hold.js';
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
  if (field.exact && prewarp === undefined && !hasTrueDelays(continuous)) {
    const z = fromDecimal(field, seededRandom(context).integer(2, 2 ** 31));
    const s = ruleAt(field, rule, fromRational(field, period), z);
    const [G, H] = [valueAt(takeSystem(continuous).system, s), valueAt(sampledForm.system, z)];
    return check(`${name}, at a random point`, G !== null && H !== null && G.equals(H));
  }
  const seconds = rationalToNumber(period);
  const step = complexes.fromNumber(prewarp === undefined ? seconds : warpedStep(seconds, prewarp));
  const points = ANGLES.map(pointAt);
  const rates = points.map((z) => ruleAt(complexes, rule, step, z));
  const delays = hasTrueDelays(continuous) ? continuous.innerDelays : [];
  const rational = hasTrueDelays(continuous) ? continuous.inner : continuous;
  const wanted = frequencyResponse(rational, rates, context).map(
    (H, k) =>
      H &&
      closedBy(
        H,
        delays.map((delay) => lineAt(points[k], inPeriods(delay, seconds))),
      ),
  );
  const responses = ([model]: readonly Model<number>[]): (Matrix<Complex> | null)[] =>
    frequencyResponse(model, points, context);
  const largest = maximum(wanted.map((G) => (G ? frobeniusNorm(G) : 0)));
  return checkMisfits(
    name,
    sampled([modelInDoubles(discrete, context)], responses, context),
    (found) =>
      found.map((G, k) => (G && wanted[k] ? frobeniusNorm(G.sub(wanted[k])) / largest : NaN)),
  );
}

function valueAt<T>(system: System<T>, point: T): Matrix<T> | null {
  if (!isStateSpace(system)) return transferOf(system).evaluate(point);
  const { A, B, C, D, E = Matrix.identity(A.field, A.rows) } = system;
  const X = solveLinear(E.map((entry) => A.field.mul(entry, point)).sub(A), B);
  return X && (D ? C.mul(X).add(D) : C.mul(X));
}

/** A line of so many samples, which ends in Thiran's section. */
function lineAt(z: Complex, samples: number): Complex {
  if (samples === 0) return complexes.one;
  const whole = Math.max(Math.round(samples), 1) - 1;
  const alpha = complexes.fromNumber((1 - samples + whole) / (1 + samples - whole));
  const above = complexes.add(complexes.mul(alpha, z), complexes.one);
  return complexes.div(above, complexes.mul(complexes.add(z, alpha), power(complexes, z, whole)));
}

/** The first channels of H, when its last ones are closed by these factors. */
export function closedBy(
  H: Matrix<Complex>,
  factors: readonly Complex[],
): Matrix<Complex> | undefined {
  const [outputs, inputs] = [H.rows - factors.length, H.columns - factors.length];
  const back = Matrix.zeros(complexes, inputs, outputs).directSum(
    Matrix.diagonal(complexes, factors),
  );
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
  const G = modelInDoubles(minimalModel(rational, context), context);
  const [poles, { zeros }] = [eigenvalues(G.A, context), systemZeros(G, context)];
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
      logarithm(lineAt(z, samples)),
  );
  const low = { re: LOW_ANGLE, im: LOW_ANGLE };
  const found = sampled(
    [model],
    ([one]) =>
      frequencyResponse(one, [...points, exponential(low)], context).map((H) => H?.get(0, 0)),
    context,
  );
  const atLow = frequencyResponse(
    G,
    [{ re: low.re / period, im: low.im / period }],
    context,
  )[0]?.get(0, 0);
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
