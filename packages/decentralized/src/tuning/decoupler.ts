// The simplified decoupler: D has ones on its diagonal, and G·D is diagonal in the order of the loops.
import { dcGain } from '@polymat/loops';
import {
  C,
  PolymatError,
  sum,
  tabulate,
  toFloats,
  type Complex,
  type Context,
  type Matrix,
  type SystemLike,
} from '@polymat/poly-core';
import { channelsOf } from './channels.js';
import { leadLagAt, rounded, type Decoupler, type LeadLag } from './law.js';
import { inverseOf, logarithmic } from './response.js';
import type { SampledLoop } from './sampled-loop.js';

/** A value that an entry should have, and how much that matters. */
interface Target {
  readonly rate: Complex;
  readonly value: Complex;
  readonly weight: number;
}

const LAGS_PER_DECADE = 8;

/** `static` decouples at rest. `dynamic` does too, and fits a lead-lag to each entry within the loop's reach. */
export function designDecoupler(
  plant: SystemLike<unknown>,
  plain: SampledLoop,
  kind: 'static' | 'dynamic',
  context: Context,
): Decoupler {
  const { samples, wiring } = plain;
  const gain = dcGain(plant, {}, context);
  // With integrators the ratios within a column of G⁻¹ still have a limit.
  const atRest = inverseOf(gain ? toFloats(gain, C) : samples[0].G, context);
  const inverses = kind === 'dynamic' ? samples.map(({ G }) => inverseOf(G, context)) : [];
  const channels = channelsOf(plain, context);
  const size = wiring.inputs.length;

  const entry = (i: number, input: number): LeadLag => {
    if (i === input) return { numerator: [1], lag: 0 };
    const output = wiring.inputs.indexOf(input + 1);
    const ideal = (inverse: Matrix<Complex> | null): Complex | undefined =>
      inverse && !C.isZero(inverse.get(input, output))
        ? C.div(inverse.get(i, output), inverse.get(input, output))
        : undefined;
    const rest = ideal(atRest);
    if (!rest) {
      const message = `No decoupler lets input ${input + 1} move output ${output + 1} alone: their relative gain is 0. Choose other inputs.`;
      throw new PolymatError('no-solution', message);
    }
    const fixed = { numerator: [rounded(rest.re)], lag: 0 };
    const { reach } = channels[output];
    const targets = inverses.flatMap((inverse, k) => {
      const { rate, frequency } = samples[k];
      const value = ideal(inverse);
      return value ? [{ rate, value, weight: 1 / (1 + (frequency / reach) ** 2) ** 2 }] : [];
    });
    const lags =
      kind === 'dynamic' ? logarithmic(1 / (4 * reach), 1 / plain.plant.low, LAGS_PER_DECADE) : [];
    return bestOf(
      [fixed, ...lags.map((lag) => fit(targets, fixed.numerator[0], rounded(lag)))],
      targets,
    );
  };
  return tabulate(size, (i) => tabulate(size, (input) => entry(i, input)));
}

/** The (rest + a·x + b·x²)/(1 + x)², with x = lag·s, of least weighted squared error. */
function fit(targets: readonly Target[], rest: number, lag: number): LeadLag {
  const term = (numerator: number[]): Complex[] =>
    targets.map(({ rate }) => leadLagAt({ numerator, lag }, rate));
  const [first, second] = [term([0, 1, 0]), term([0, 0, 1])];
  const wanted = term([rest, 0, 0]).map((value, k) => C.sub(targets[k].value, value));
  const dot = (u: Complex[], v: Complex[]): number =>
    sum(targets.map(({ weight }, k) => weight * (u[k].re * v[k].re + u[k].im * v[k].im)));
  const [p, q, r] = [dot(first, first), dot(first, second), dot(second, second)];
  const [u, v] = [dot(first, wanted), dot(second, wanted)];
  const [a, b] = [r * u - q * v, p * v - q * u].map((value) => rounded(value / (p * r - q * q)));
  return { numerator: [rest, a, b], lag };
}

/** An error below this share of the entry is the rounding of its coefficients, and is worth no states. */
const NEGLIGIBLE = 1e-5;

/** The entry of least error, and the first of those whose error is negligible. */
function bestOf(entries: readonly LeadLag[], targets: readonly Target[]): LeadLag {
  const squares = (of: (target: Target) => Complex): number =>
    sum(targets.map((target) => target.weight * C.abs(of(target)) ** 2));
  const floor = NEGLIGIBLE ** 2 * squares(({ value }) => value);
  const errors = entries.map((entry) =>
    Math.max(
      floor,
      squares(({ rate, value }) => C.sub(leadLagAt(entry, rate), value)),
    ),
  );
  return entries[errors.reduce((best, error, k) => (error < errors[best] ? k : best), 0)];
}
