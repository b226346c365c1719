import {
  ascending,
  C as complexes,
  eigenvalues,
  responseFunction,
  lazy,
  maximum,
  poll,
  remembered,
  toFloats,
  type Complex,
  type Context,
  type Matrix,
  type Model,
} from '@polymat/poly-core';
import { basisIfLarge, type Eigenbasis } from '../models/eigenbasis.js';
import { boundaryPoint, continuousPole } from '../models/probes.js';
import { isDiscrete } from '../models/scaling.js';
import { onImaginaryAxis, type AxisModel } from './axis.js';
import { modalForm, modesInBasis, type ModalForm, type Mode } from './modal-form.js';

/** A model along the stability boundary. Frequencies are in rad/s, or in radians a sample. */
export interface Sweep {
  readonly model: Model<number>;
  readonly poles: readonly Complex[];
  /** The last frequency: infinity, or π in discrete time. */
  readonly end: number;
  /** Ascending from 0 to the `end`, with the frequency of each pole. */
  readonly landmarks: readonly number[];
  /** The response, which is computed once for each frequency; `null` at a pole. */
  at(frequency: number): Matrix<Complex> | null;
  /** Of a large model, where they exist. They may be inaccurate. */
  modes(): Mode[] | undefined;
  modalForm(): ModalForm | undefined;
  /** The same values along the imaginary axis. */
  onAxis(): AxisModel<number>;
}

/** Some outputs and inputs of a model. */
export interface Channels {
  readonly outputs: readonly number[];
  readonly inputs: readonly number[];
}

/** The poles of a model, and for a large one the eigenvectors from which they came. */
export interface Spectrum {
  values(): readonly Complex[];
  basis(): Eigenbasis | undefined;
}

/** With a bare list of its poles, the sweep of a model has no modes. */
export function sweepOf(
  model: Model<number>,
  context: Context,
  known: Spectrum | readonly Complex[] = spectrumOf(model.A, context),
): Sweep {
  const [poles, basis] = 'basis' in known ? [known.values(), known.basis()] : [known];
  const modes = lazy(() => basis && modesInBasis(model, basis, context));
  const discrete = isDiscrete(model);
  const end = discrete ? Math.PI : Infinity;
  const response = responseFunction(model, context);
  let done = 0;
  return {
    model,
    poles,
    end,
    landmarks: landmarksOf(poles, discrete, end),
    at: remembered((frequency) => {
      poll(context, 'frequencies', done++);
      if (frequency === Infinity) return toFloats(model.D, complexes);
      return response(boundaryPoint(frequency, discrete));
    }),
    modes,
    modalForm: lazy(() => {
      const own = modes();
      return own && modalForm(model, own);
    }),
    onAxis: lazy(() => onImaginaryAxis(model, poles, context)),
  };
}

function spectrumOf(A: Matrix<number>, context: Context): Spectrum {
  const basis = basisIfLarge(A, context);
  return { values: () => basis?.values ?? eigenvalues(A, context), basis: () => basis };
}

export function selectChannels<T>(model: Model<T>, { outputs, inputs }: Channels): Model<T> {
  const { A, B, C, D } = model;
  return { A, B: B.selectColumns(inputs), C: C.selectRows(outputs), D: D.select(outputs, inputs) };
}

/** A frequency between two others, halfway on a logarithmic scale. */
export function between(low: number, high: number): number {
  if (high === Infinity) return 2 * low || 1;
  return low === 0 ? high / 2 : Math.sqrt(low) * Math.sqrt(high);
}

/** Ascending, and each once. */
export function distinct(frequencies: readonly number[]): number[] {
  return ascending([...new Set(frequencies)]);
}

/** A resonance is at Im λ, and a corner at |λ|. Two more points lie beyond all of these. */
function landmarksOf(poles: readonly Complex[], discrete: boolean, end: number): number[] {
  const inner = poles
    .map((pole) => continuousPole(pole, discrete))
    .map(({ re, im }) => (Math.abs(im) > Math.abs(re) ? Math.abs(im) : Math.hypot(re, im)))
    .filter((frequency) => frequency > 0 && frequency < end);
  const [lowest = 1] = ascending(inner);
  const highest = maximum(inner, lowest);
  const beyond = Math.min(highest * Math.E, between(highest, end));
  return distinct([0, lowest / Math.E, ...inner, beyond, end]);
}
