import { C, Matrix, type Complex } from '@polymat/poly-core';
import { lawAt, leadLagAt, type Decoupler, type Gains } from './law.js';
import type { PlantResponse, Sample } from './response.js';
import { invertInto, packed, squareAt, type Packed } from './small-inverse.js';

/** What lies between the loops and the plant. */
export interface Wiring {
  /** Entry j is the input that output j drives, counted from 1. */
  readonly inputs: readonly number[];
  readonly decoupler?: Decoupler;
}

/** What the grid shows of a loop. */
export interface Figures {
  /** The integral of the squared errors, (1/π)·∫ ‖S/s‖² dω by Parseval's theorem. */
  readonly cost: number;
  readonly peak: number;
  /** The sum of ln²(gain/limit) over the samples of the diagonals of S and Si that pass the limit. */
  readonly excess: number;
  /** The change in phase of det(I + GK). Each unstable pole of the loop takes π from it. */
  readonly winding: number;
}

export interface WiredSample extends Sample {
  /** G·E, where E is the decoupler with its columns in the order of the loops. */
  readonly seen: Matrix<Complex>;
  readonly E: Matrix<Complex>;
}

/** A step in phase is read as at most this. An undamped pole of the plant must count as −π. */
const LARGEST_PHASE_STEP = 0.75 * Math.PI;

/** The loops around a plant, on one grid. */
export class SampledLoop {
  readonly samples: WiredSample[];
  /** By sample, the largest squared gain on the diagonals of S and Si in the last call of `figures`. */
  readonly squaredPeaks: Float64Array;
  private readonly weights: number[];
  private readonly seen: Packed[];
  private readonly size: number;
  private readonly difference: Packed;
  private readonly S: Packed;

  constructor(
    readonly plant: PlantResponse,
    readonly wiring: Wiring,
    frequencies: readonly number[],
  ) {
    const { inputs, decoupler } = wiring;
    const size = (this.size = inputs.length);
    this.samples = plant.at(frequencies).map((sample) => {
      const E = Matrix.build(C, size, size, (i, j) =>
        decoupler
          ? leadLagAt(decoupler[i][inputs[j] - 1], sample.rate)
          : C.fromNumber(Number(inputs[j] === i + 1)),
      );
      return { ...sample, E, seen: sample.G.mul(E) };
    });
    this.seen = this.samples.map(({ seen: { entries } }) => ({
      re: Float64Array.from(entries, ({ re }) => re),
      im: Float64Array.from(entries, ({ im }) => im),
    }));
    this.weights = parsevalWeights(this.samples, plant.period !== undefined);
    this.squaredPeaks = new Float64Array(this.samples.length);
    [this.difference, this.S] = [packed(size * size), packed(size * size)];
  }

  figures(gains: readonly Gains[], limit: number): Figures {
    const { size, S, samples, squaredPeaks } = this;
    let [cost, excess, winding, before, largest] = [0, 0, 0, 0, 0];
    for (let k = 0; k < samples.length; k++) {
      const laws = gains.map((one) => lawAt(one, samples[k].rate));
      const phase = this.findSensitivity(this.seen[k], laws);
      const step = phase - before;
      if (k > 0)
        winding += step - 2 * Math.PI * Math.ceil((step - LARGEST_PHASE_STEP) / (2 * Math.PI));
      before = phase;

      for (let entry = 0; entry < size * size; entry++)
        cost += this.weights[k] * squareAt(S, entry);
      squaredPeaks[k] = 0;
      // Without a decoupler Si = K·S·K⁻¹ has the diagonal of S.
      for (let i = 0; i < (this.wiring.decoupler ? 2 * size : size); i++) {
        const square =
          i < size ? squareAt(S, i * size + i) : this.squareAtInput(samples[k], laws, i - size);
        if (square > limit * limit) excess += (Math.log(square / (limit * limit)) / 2) ** 2;
        squaredPeaks[k] = Math.max(squaredPeaks[k], square);
      }
      largest = Math.max(largest, squaredPeaks[k]);
    }
    return { cost, peak: Math.sqrt(largest), excess, winding };
  }

  /** Sets S = (I + G·E·diag(laws))⁻¹, and returns the phase of the return difference. */
  private findSensitivity({ re, im }: Packed, laws: readonly Complex[]): number {
    const { size, difference } = this;
    for (let i = 0, entry = 0; i < size; i++) {
      for (let j = 0; j < size; j++, entry++) {
        difference.re[entry] = re[entry] * laws[j].re - im[entry] * laws[j].im + (i === j ? 1 : 0);
        difference.im[entry] = re[entry] * laws[j].im + im[entry] * laws[j].re;
      }
    }
    return invertInto(difference, this.S, size);
  }

  /** The squared gain of entry i on the diagonal of Si = I − K·S·G. */
  private squareAtInput({ G, E }: WiredSample, laws: readonly Complex[], i: number): number {
    const { size, S } = this;
    let [re, im] = [1, 0];
    for (let j = 0; j < size; j++) {
      const wire = E.entries[i * size + j];
      const gainRe = wire.re * laws[j].re - wire.im * laws[j].im;
      const gainIm = wire.re * laws[j].im + wire.im * laws[j].re;
      for (let l = 0; l < size; l++) {
        const g = G.entries[l * size + i];
        const errorRe = S.re[j * size + l] * g.re - S.im[j * size + l] * g.im;
        const errorIm = S.re[j * size + l] * g.im + S.im[j * size + l] * g.re;
        re -= gainRe * errorRe - gainIm * errorIm;
        im -= gainRe * errorIm + gainIm * errorRe;
      }
    }
    return re * re + im * im;
  }
}

/** The trapezoidal rule in ln ω. Below the grid S/s is constant, and above it S is. */
function parsevalWeights(samples: readonly Sample[], isDiscrete: boolean): number[] {
  const last = samples.length - 1;
  return samples.map(({ frequency, rate }, k) => {
    const span = samples[Math.min(k + 1, last)].frequency / samples[Math.max(k - 1, 0)].frequency;
    const tail = k === 0 || (k === last && !isDiscrete) ? 1 : 0;
    return (frequency * (Math.log(span) / 2 + tail)) / (Math.PI * C.abs(rate) ** 2);
  });
}
