import {
  C as complexes,
  frobeniusNorm,
  maximum,
  poll,
  range,
  singularValues,
  sum,
  type Complex,
  type Context,
  type Matrix,
} from '@polymat/poly-core';
import { isDiscrete } from '../models/scaling.js';
import { summit, type Sample } from './climb.js';
import { ModalResponse, TAYLOR_TERMS, type ModalForm } from './modal-form.js';
import { distinct, type Channels, type Sweep } from './sweep.js';

/** The largest singular value. */
export function spectralNorm(G: Matrix<Complex>): number {
  if (G.entries.length === 1) return complexes.abs(G.entries[0]);
  return Math.min(G.rows, G.columns) <= 1 ? frobeniusNorm(G) : singularValues(G)[0];
}

/** A step costs some 100·n operations, and one level set 80·n³. The steps may take a quarter of that. */
const STEPS_PER_SQUARED_ORDER = 1 / 5;

/** The modes at whose frequencies the modal form is compared with the model. */
const COMPARED_MODES = 6;

/** The modal form of some channels, with its frequencies as those of the sweep. */
export class ModalSweep {
  private readonly response: ModalResponse;
  private readonly discrete: boolean;

  private constructor(
    private readonly sweep: Sweep,
    private readonly channels: Channels,
    form: ModalForm,
  ) {
    this.response = new ModalResponse(form, channels.outputs, channels.inputs);
    this.discrete = isDiscrete(sweep.model);
  }

  /** None for a small model, or one without a basis of eigenvectors. */
  static of(sweep: Sweep, channels: Channels): ModalSweep | undefined {
    const form = sweep.modalForm();
    return form && new ModalSweep(sweep, channels, form);
  }

  /** A local maximum near the best of the landmarks. */
  localPeak(): Sample {
    const heights = this.sweep.landmarks.map((frequency) => this.heightOf(frequency));
    return this.inFrequency(summit((height) => this.gain(height), heights));
  }

  /** The largest difference from the model, at rest and where rounding moves the modes' terms most. */
  error(): number {
    const { poles, sizes } = this.response;
    const weight = (k: number): number => sizes[k] / poles[k].re ** 2;
    const heaviest = range(poles.length)
      .filter((k) => poles[k].im >= 0)
      .sort((a, b) => weight(b) - weight(a))
      .slice(0, COMPARED_MODES);
    const errors = [0, ...heaviest.map((k) => poles[k].im || Math.abs(poles[k].re))].map(
      (height) => {
        const { outputs, inputs } = this.channels;
        const G = this.sweep.at(this.frequencyOf(height))?.select(outputs, inputs);
        return G ? frobeniusNorm(G.sub(this.response.at(height))) : Infinity;
      },
    );
    return maximum(errors);
  }

  /**
   * A sample such that no gain is more than the share `gap` above it or above `floor`; none if that
   * takes too many steps. On each interval the gain of the tangent is convex, so it is largest at an
   * end, and the rest of Taylor's series is bounded. An interval that may reach the level is halved.
   */
  peak(floor: number, gap: number, context: Context): Sample | undefined {
    const { response } = this;
    const first = this.localPeak();
    let best = { ...first, frequency: this.heightOf(first.frequency) };
    const level = (): number => Math.max(best.value, floor) * (1 + gap);
    const atInfinity = spectralNorm(response.D);
    let end = 2 * maximum(response.poles.map((pole) => complexes.abs(pole)));
    while (end < Infinity && !(atInfinity + response.tail(end) <= level())) end *= 2;

    const open = [[0, end]];
    const most = STEPS_PER_SQUARED_ORDER * response.poles.length ** 2;
    for (let step = 0; open.length > 0; step++) {
      if (step > most || end === Infinity) return undefined;
      poll(context, 'intervals', step);
      const [low, high] = open.pop() as number[];
      const [middle, reach] = [(low + high) / 2, (high - low) / 2];
      const room = level() - response.remainder(middle, reach);
      if (room > 0) {
        const [centre, slope, ...higher] = response.taylor(middle, TAYLOR_TERMS);
        const bend = sum(higher.map((G, k) => spectralNorm(G) * reach ** (k + 2)));
        const move = slope.map(({ re, im }) => ({ re: re * reach, im: im * reach }));
        const ends = [centre.sub(move), centre.add(move)];
        if (ends.every((G) => spectralNorm(G) + bend <= room)) continue;
        if (spectralNorm(centre) > best.value) best = this.climbFrom(middle, reach);
      }
      open.push([low, middle], [middle, high]);
    }
    return this.inFrequency(best);
  }

  /** Widens the interval until the gain falls at both ends. */
  private climbFrom(height: number, reach: number): Sample {
    const around = range(Math.ceil(Math.log2(height / reach)) + 1).map((k) => reach * 2 ** k);
    const heights = around.flatMap((offset) => [Math.max(height - offset, 0), height + offset]);
    return summit((at) => this.gain(at), distinct([height, ...heights]));
  }

  private gain(height: number): number {
    return spectralNorm(this.response.at(height));
  }

  private heightOf(frequency: number): number {
    if (!this.discrete) return frequency;
    return frequency < Math.PI ? Math.tan(frequency / 2) : Infinity;
  }

  private frequencyOf(height: number): number {
    return this.discrete ? 2 * Math.atan(height) : height;
  }

  private inFrequency({ frequency: height, value }: Sample): Sample {
    return { frequency: this.frequencyOf(height), value };
  }
}
