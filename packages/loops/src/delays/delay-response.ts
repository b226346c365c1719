import { C, lazy, maximum, remembered, type Complex, type Context } from '@polymat/poly-core';
import type { Channels } from '../peaks/sweep.js';
import { centreOf, radiusOf, sagOf, type Band } from './band.js';
import {
  combine,
  diagonal,
  geometricSeries,
  hasRadiusBelow,
  jetInverse,
  jetProduct,
  moduli,
  select,
  selectJet,
  times,
  type Bound,
} from './bounds.js';
import { channelsOf, withGainForDelays, type DelayModel } from './delay-model.js';
import {
  block,
  complement,
  inverse,
  phaseNearIdentity,
  product,
  scaleColumns,
  type Small,
} from './small.js';
import { TriangularModel, type Expansion } from './triangular.js';

/** A response over a band, whatever the phases of its delays are. */
export interface Envelope {
  /** The values at the two ends of the part that passes no delay. */
  readonly ends: readonly [Small, Small];
  /** How far that part is from their chord. */
  readonly sag: Bound;
  /** The part that passes a delay. */
  readonly delayed: Bound;
}

/** N = I − H₂₂·(Δ − γ) over a band in which it stays regular. */
interface Regular {
  /** N⁻¹ at the centre. */
  readonly inverse: Small;
  /** Of that times N from I. */
  readonly drift: Bound;
  /** Of Δ − γ. */
  readonly sizes: Bound;
}

/** The bound on a step is proved below 1. The rest is left to rounding errors, which have no bound. */
const MOST_DRIFT = 3 / 4;

/** A gain within this of 1 counts as 1. */
export const BELOW_ONE = 1 - 2 ** -30;

/** Any gain off the real axis will do: with it no symmetry keeps a pole on the imaginary one. */
const TURNED_GAIN: Complex = { re: 0.6, im: -0.5 };

/** A pole that is this many times its rounding error from the axis is well clear of it. */
const CLEAR = 2 ** 20;

/**
 * The response of a system with delays along the imaginary axis, with bounds over bands. Where a band
 * is short beside the delays, they are followed. Elsewhere they count as any factors of size 1.
 */
export class DelayResponse {
  readonly longestDelay: number;
  readonly free: Channels;
  /** With the delays cut. */
  readonly cut = lazy(() => this.triangular(C.zero));
  /** With a gain for the delays: 1, which moves the integrators as the delays do, if that clears the axis. */
  readonly bridged = lazy(() => {
    const direct = { gain: C.one, form: this.triangular(C.one) };
    if (clearance(direct.form) > CLEAR) return direct;
    const turned = { gain: TURNED_GAIN, form: this.triangular(TURNED_GAIN) };
    return clearance(turned.form) > clearance(direct.form) ? turned : direct;
  });
  /** G = H₁₁ + H₁₂·(Δ − γ)·N⁻¹·H₂₁ at a finite frequency. */
  readonly at = remembered((frequency: number): Small =>
    this.close(this.bridged().form.at(frequency), this.factors(frequency, this.bridged().gain)),
  );
  private readonly cutAt = remembered((frequency: number) => this.cut().at(frequency));
  /** H₂₂ alone, and N from it. */
  private readonly loop = lazy(() =>
    this.bridged().form.corner(this.free.outputs.length, this.free.inputs.length),
  );
  private readonly differenceAt = remembered((frequency: number) =>
    complement(
      scaleColumns(this.loop().at(frequency), this.factors(frequency, this.bridged().gain)),
    ),
  );
  private readonly joined: Channels;

  constructor(
    readonly system: DelayModel,
    readonly context: Context,
  ) {
    ({ free: this.free, joined: this.joined } = channelsOf(system));
    this.longestDelay = maximum(system.delays, 0);
  }

  /** The whole axis in two bands, which meet where the longest delay has turned by a radian. */
  get bands(): Band[] {
    const edge = 1 / (this.longestDelay || 1);
    return [
      { low: 0, high: edge },
      { low: edge, high: Infinity },
    ];
  }

  /** A value that G comes back to without end as the frequency grows. */
  farOut(frequency: number): Small {
    return this.close(this.cut().D, this.factors(frequency, C.zero));
  }

  /** Whether no delay turns by more than a radian from the centre of the band. */
  isShort(band: Band): boolean {
    return radiusOf(band) * this.longestDelay <= 1;
  }

  /** Whether rounding hides what happens within a band. */
  isBlurred(band: Band): boolean {
    return radiusOf(band) <= Math.max(this.bridged().form.blur, Number.EPSILON * band.low);
  }

  /** The rise of arg χ along a band, if a bound shows that χ has no root on it. */
  turn(band: Band): number | undefined {
    if (!this.isShort(band)) return this.turnForAnyPhases(band);
    const regular = this.regular(band);
    if (!regular) return undefined;
    const phaseAt = (frequency: number): number =>
      phaseNearIdentity(product(regular.inverse, this.differenceAt(frequency)));
    return this.bridged().form.turn(band) + phaseAt(band.high) - phaseAt(band.low);
  }

  /** How far G is from its chord over a short band. */
  sag(band: Band): Bound | undefined {
    const regular = this.isShort(band) ? this.regular(band) : undefined;
    if (!regular) return undefined;
    const { free, joined } = this;
    const { delays } = this.system;
    const H = (this.bridged().form.expand(band) as Expansion).jet();
    const W = [
      regular.sizes,
      diagonal(delays),
      diagonal(delays.map((delay) => delay ** 2)),
    ] as const;
    const Z = jetInverse(
      jetProduct(selectJet(H, joined.outputs, joined.inputs), W),
      geometricSeries(regular.drift, moduli(regular.inverse)) as Bound,
    );
    const [, , through] = jetProduct(
      selectJet(H, free.outputs, joined.inputs),
      jetProduct(jetProduct(W, Z), selectJet(H, joined.outputs, free.inputs)),
    );
    return combine([sagOf(band), sagOf(band)], [select(H[2], free.outputs, free.inputs), through]);
  }

  /** There is none if some phases of the delays might put a pole on the band. */
  envelope(band: Band): Envelope | undefined {
    const { free, joined } = this;
    const sag = this.sagOfCut(band);
    if (!sag) return undefined;
    const ends = this.endsOfCut(band);
    const H = largestOnChord(ends, sag);
    const into = geometricSeries(
      select(H, joined.outputs, joined.inputs),
      select(H, joined.outputs, free.inputs),
    );
    const delayed = into && times(select(H, free.outputs, joined.inputs), into);
    return delayed && { ends, sag: select(sag, free.outputs, free.inputs), delayed };
  }

  /** The last band is closed through the right half-plane, where |Δ| ≤ 1, and so adds no phase at infinity. */
  private turnForAnyPhases(band: Band): number | undefined {
    const { outputs, inputs } = this.joined;
    const sag = this.sagOfCut(band);
    const H = sag && select(largestOnChord(this.endsOfCut(band), sag), outputs, inputs);
    if (!H || !hasRadiusBelow(H, BELOW_ONE)) return undefined;
    const phaseAt = (frequency: number): number =>
      frequency === Infinity
        ? 0
        : phaseNearIdentity(
            this.returnDifference(this.cutAt(frequency), this.factors(frequency, C.zero)),
          );
    return this.cut().turn(band) + phaseAt(band.high) - phaseAt(band.low);
  }

  private endsOfCut({ low, high }: Band): [Small, Small] {
    return [this.cutAt(high === Infinity ? high : low), this.cutAt(high)];
  }

  private sagOfCut(band: Band): Bound | undefined {
    if (band.high === Infinity) return this.cut().tail(band.low);
    const expansion = this.cut().expand(band);
    return expansion && combine([sagOf(band)], [expansion.jet()[2]]);
  }

  /** N − N₀ = −(H₂₂ − H₂₂⁰)·(Δ − γ) − H₂₂⁰·(Δ − Δ₀), and |Δ − Δ₀| ≤ |δ|·τ. */
  private regular(band: Band): Regular | undefined {
    const expansion = this.loop().expand(band);
    if (!expansion) return undefined;
    const factors = this.factors(centreOf(band), this.bridged().gain);
    const angles = this.system.delays.map((delay) => delay * radiusOf(band));
    const sizes = diagonal(factors.map((factor, k) => C.abs(factor) + angles[k]));
    const Z = inverse(complement(scaleColumns(expansion.centre, factors)));
    const drift = combine(
      [1, 1],
      [
        times(times(moduli(Z), expansion.deviation), sizes),
        times(moduli(product(Z, expansion.centre)), diagonal(angles)),
      ],
    );
    return hasRadiusBelow(drift, MOST_DRIFT) ? { inverse: Z, drift, sizes } : undefined;
  }

  private close(H: Small, factors: readonly Complex[]): Small {
    const [outputs, inputs] = [this.free.outputs.length, this.free.inputs.length];
    const Z = inverse(this.returnDifference(H, factors));
    return product(
      scaleColumns(block(H, 0, outputs, inputs, H.columns), factors),
      product(Z, block(H, outputs, H.rows, 0, inputs)),
      block(H, 0, outputs, 0, inputs),
    );
  }

  private returnDifference(H: Small, factors: readonly Complex[]): Small {
    const loop = block(H, this.free.outputs.length, H.rows, this.free.inputs.length, H.columns);
    return complement(scaleColumns(loop, factors));
  }

  /** The diagonal of Δ − γ. */
  private factors(frequency: number, gain: Complex): Complex[] {
    return this.system.delays.map((delay) => ({
      re: Math.cos(frequency * delay) - gain.re,
      im: -Math.sin(frequency * delay) - gain.im,
    }));
  }

  private triangular(gain: Complex): TriangularModel {
    return TriangularModel.of(withGainForDelays(this.system, gain, this.context), this.context);
  }
}

/** The least distance of a pole from the axis, in units of its rounding error. */
function clearance({ poles, blur }: TriangularModel): number {
  return -maximum(poles.map(({ re }) => -Math.abs(re) / (blur || Number.MIN_VALUE)));
}

/** A modulus is convex, so on a chord it is largest at an end. */
function largestOnChord(ends: readonly [Small, Small], sag: Bound): Bound {
  const [largest, last] = ends.map(moduli);
  largest.values.forEach((value, at) => {
    largest.values[at] = Math.max(value, last.values[at]) + sag.values[at];
  });
  return largest;
}
