import { checkJudgedLoop } from '@polymat/loops';
import {
  accurateResponseFunction,
  C,
  check,
  checkResidual,
  frobeniusNorm,
  Matrix,
  maximum,
  solveLinear,
  sum,
  tabulate,
  type Check,
  type Complex,
  type Context,
  type SystemLike,
} from '@polymat/poly-core';
import {
  DEFAULT_PEAK,
  takePlant,
  type LoopGains,
  type TuneOptions,
  type TuneResult,
} from '../tuning/tune.js';

/** The checks of `tune`. They share neither its grid nor its arithmetic. */
export function checkTuning<T>(
  given: SystemLike<T>,
  options: TuneOptions,
  result: TuneResult,
  context: Context = {},
): Check[] {
  const { gains, inputs, loop, controller, cost, K, decoupler } = result;
  const { plant, taken } = takePlant(given, options, context);
  const period = taken.time === 'discrete' ? (taken.sampleTime ?? 1) : undefined;
  const pointOf = (w: number): Complex =>
    period ? { re: Math.cos(w * period), im: Math.sin(w * period) } : { re: 0, im: w };
  const rateOf = (point: Complex): Complex =>
    period ? C.div(C.sub(point, C.one), C.mul(point, C.fromNumber(period))) : point;
  const unit = Matrix.identity(C, gains.length);
  const [plantAt, controllerAt, transferAt] = [plant, controller, K].map((one) =>
    accurateResponseFunction<unknown>(one, context),
  );
  const decouplerAt = decoupler ? accurateResponseFunction(decoupler, context) : () => unit;

  const misfitOf = (valueAt: typeof plantAt): number => {
    const misfits = [0.3, 1.1, 2.9].map((turn) => {
      const point = pointOf(turn / (period ?? Math.abs(gains[0].kp / gains[0].ki)));
      const loops = unit.map((_, i, j) =>
        gains[j].input === i + 1 ? lawOf(gains[j], rateOf(point)) : C.zero,
      );
      const [wanted, found] = [decouplerAt(point)?.mul(loops), valueAt(point)];
      return wanted && found ? frobeniusNorm(found.sub(wanted)) / frobeniusNorm(wanted) : Infinity;
    });
    return maximum(misfits, 0);
  };
  const errorAt = (w: number): number => {
    const point = pointOf(w);
    const [G, k] = [plantAt(point), controllerAt(point)];
    const S = G && k && solveLinear(unit.add(G.mul(k)), unit, { ...context, tolerance: 0 });
    return S ? (frobeniusNorm(S) / C.abs(rateOf(point))) ** 2 / Math.PI : 0;
  };
  const costMisfit = Math.abs(integral(errorAt, gains, cost, period) / cost - 1);
  const isPaired = [gains.map(({ input }) => input), options.inputs ?? inputs].every(
    (list) => String(list) === String(inputs),
  );
  return [
    ...checkJudgedLoop(plant, result, {}, context),
    check(
      'loopPeak is at most peak',
      (loop.loopPeak ?? Infinity) <= (options.peak ?? DEFAULT_PEAK),
    ),
    check('the gains are those of the pairing', isPaired),
    checkResidual('K is the loops of gains, through any decoupler', misfitOf(transferAt), context),
    checkResidual('controller is K', misfitOf(controllerAt), context),
    check('order is that of controller', result.order === controller.A.rows),
    {
      name: 'cost is the integral of the squared errors',
      holds: costMisfit <= COST_ACCURACY,
      residual: costMisfit,
    },
  ];
}

function lawOf({ kp, ki, kd = 0, filter = 0 }: LoopGains, s: Complex): Complex {
  const [p, i, d, lag] = [kp, ki, kd, filter].map((value) => C.fromNumber(value));
  return [p, C.div(i, s), C.div(C.mul(d, s), C.add(C.mul(lag, s), C.one))].reduce(C.add);
}

/** Both quadratures are good to a few parts in 10⁴. */
const COST_ACCURACY = 3e-3;
/** How far the quadrature reaches beyond the corners of the loops, and beyond 1/cost. */
const REACH = 1e4;
const PANELS_PER_DECADE = 4;
const MOST_BISECTIONS = 8;

/** ∫ f dω up to infinity or to Nyquist's frequency, by Simpson's adaptive rule in ln ω. */
function integral(
  f: (frequency: number) => number,
  gains: readonly LoopGains[],
  cost: number,
  period: number | undefined,
): number {
  const corners = [1 / Math.abs(cost), ...gains.map(({ kp, ki }) => Math.abs(ki / kp))];
  const low = Math.log(Math.min(...corners) / REACH);
  const high = Math.log(period ? Math.PI / period : Math.max(...corners) * REACH);
  const count = Math.ceil((PANELS_PER_DECADE * (high - low)) / Math.LN10);
  if (!(count > 0 && count < Infinity)) return NaN;
  const g = (x: number): number => f(Math.exp(x)) * Math.exp(x);
  const allowed = (COST_ACCURACY * Math.abs(cost)) / count / 10;
  const panel = (from: number, width: number, [a, c, e]: number[], depth: number): number => {
    const [b, d] = [g(from + width / 4), g(from + (3 * width) / 4)];
    const coarse = (width * (a + 4 * c + e)) / 6;
    const fine = (width * (a + 4 * b + 2 * c + 4 * d + e)) / 12;
    if (depth === MOST_BISECTIONS || Math.abs(fine - coarse) <= allowed) return fine;
    const half = width / 2;
    return panel(from, half, [a, b, c], depth + 1) + panel(from + half, half, [c, d, e], depth + 1);
  };
  const width = (high - low) / count;
  const values = tabulate(2 * count + 1, (k) => g(low + (k * width) / 2));
  const panels = tabulate(count, (k) =>
    panel(low + k * width, width, values.slice(2 * k, 2 * k + 3), 0),
  );
  return sum(panels) + values[0] + (period ? 0 : values[2 * count]);
}
