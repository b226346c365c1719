import {
  balanceModel,
  C,
  eigenvalues,
  isComplexField,
  lazy,
  poll,
  rankTolerance,
  remembered,
  rootClusters,
  roundingLevel,
  seededRandom,
  systemZeros,
  type Complex,
  type Context,
  type FloatField,
  type Model,
  type RootCluster,
} from '@polymat/poly-core';
import { subsystem } from '../../plant/model.js';
import { describePoint, separation } from '../../plant/points.js';
import type { Ports } from '../../plant/stations.js';
import { LOCAL_LOOPS, randomLoop } from '../random-loop.js';
import type { FixedModesMethod, Split } from '../result.js';
import { allSplits, portsOf, stationMinors } from '../splits.js';
import { ModalForm } from './modal-form.js';
import { drawGain, RankTest, scaleOf, shiftedModel, sourceOfEigenvalues } from './rank-test.js';

/** A fixed mode in floating point. Over `R` it stands for its conjugate as well. */
export interface Mode {
  readonly point: Complex;
  readonly multiplicity: number;
  readonly split: Split;
}

interface Candidate extends RootCluster {
  readonly multiplicity: number;
  /** The split that suits it best in modal coordinates. */
  readonly split?: Split;
}

/** The roots of a multiple of the fixed polynomial; `undefined` if that multiple is zero. */
type Spectrum = () => readonly Complex[] | undefined;

/** The second loop guards against a pole that the first one moves onto another. */
const RANDOM_LOOPS = 2;

/**
 * Finds the fixed modes of a minimal model in `R` or `C`. A cheap test in modal coordinates clears
 * most poles. Spectra that must hold every fixed mode narrow the rest down and give the
 * multiplicities, and the rank test has the last word.
 */
export class CouplingModes {
  private readonly model: Model<unknown>;
  /** The unit of time of the balanced model. */
  private readonly unit: number;
  private readonly modal: ModalForm;
  private readonly clusters: Candidate[];
  private readonly draw: () => number;
  private readonly scale = lazy(() => scaleOf(this.model));
  private readonly source = lazy(() => sourceOfEigenvalues(this.model.A, this.modal.poles));
  private readonly localModel = remembered((cluster: RootCluster) => this.modal.around(cluster));

  constructor(
    minimal: Model<unknown>,
    private readonly context: Context,
  ) {
    ({ model: this.model, time: this.unit } = balanceModel(minimal, context));
    this.modal = new ModalForm(this.model, context);
    this.clusters = rootClusters(this.modal.poles, this.source(), context)
      .filter(({ center }) => isComplexField(minimal.A.field) || center.im >= 0)
      .map((cluster) => ({ ...cluster, multiplicity: cluster.members.length }));
    const random = seededRandom(context);
    this.draw = () => drawGain(random);
  }

  find(stations: readonly Ports[], method: FixedModesMethod): Mode[] {
    const splits = method === 'rank' ? allSplits(stations.length) : undefined;
    const suspects = this.clusters.flatMap((cluster) => this.screen(cluster, stations));
    const candidates = splits ? suspects : this.narrow(suspects, this.spectraOf(stations, method));

    const modes: Mode[] = [];
    const taken = new Set<number>();
    for (const candidate of candidates) {
      if (candidate.members.some((member) => taken.has(member))) continue;
      const point = C.mul(candidate.center, C.fromNumber(this.unit));
      const question = { ...this.scale(), subject: `the mode ${describePoint(point)}` };
      const shifted = shiftedModel(this.model, candidate.center);
      const test = new RankTest(shifted, stations, question, this.context);
      const choices = splits ?? (candidate.split && [candidate.split]);
      const split = choices ? choices.find((item) => test.holds(item)) : test.search(this.draw);
      if (!split || this.isHiddenSplit(split, stations)) continue;
      candidate.members.forEach((member) => taken.add(member));
      const [counted] = splits
        ? this.narrow([candidate], this.randomSpectra(stations))
        : [candidate];
      modes.push({ point, multiplicity: counted?.multiplicity ?? 1, split });
    }
    return modes;
  }

  /** The rank test in modal coordinates, with the margin that their condition asks for. */
  private screen(cluster: Candidate, stations: readonly Ports[]): Candidate[] {
    const keepsHalfTheDigits = this.modal.condition() * this.halfPrecision() < 1;
    const local = keepsHalfTheDigits && this.localModel(cluster);
    if (!local) return [cluster];
    const { size, norm } = this.scale();
    // Close neighbours make the local model large, and its own rounding with it.
    const rounding = (scaleOf(local).norm * roundingLevel(size)) / rankTolerance(size);
    const question = { subject: 'a mode', size, norm: norm * this.modal.condition() + rounding };
    const test = new RankTest(local, stations, question, {
      ...this.context,
      onRankDecision: undefined,
    });
    const split = test.search(this.draw);
    return split && !this.isHiddenSplit(split, stations) ? [{ ...cluster, split }] : [];
  }

  /**
   * Whether a split says that a mode is uncontrollable or unobservable. The Kalman decomposition has
   * decided that it is not, and it knows the zeros of the data, which the rank test does not.
   */
  private isHiddenSplit(split: Split, stations: readonly Ports[]): boolean {
    const { inputs, outputs } = portsOf(split, stations);
    const { rows, columns } = this.model.D;
    return inputs.length === columns || outputs.length === rows;
  }

  private halfPrecision(): number {
    return Math.sqrt(rankTolerance(this.source().size, this.context));
  }

  /** The candidates that each spectrum holds, as often as all of them do. */
  private narrow(candidates: Candidate[], spectra: readonly Spectrum[]): Candidate[] {
    const { normAt } = this.source();
    // A closed loop may be ill-conditioned, so a mode counts as kept if half its digits are.
    const share = this.halfPrecision();
    let rest = candidates;
    for (const [k, compute] of spectra.entries()) {
      if (rest.length === 0) break;
      poll(this.context, 'spectra', k, spectra.length);
      const spectrum = compute();
      if (!spectrum) continue;
      const clusters = rootClusters(spectrum, this.source(), this.context);
      rest = rest.flatMap((candidate) => {
        const match = clusters.find(
          ({ center }) => separation(center, candidate.center) <= share * normAt(center),
        );
        const multiplicity = Math.min(candidate.multiplicity, match?.members.length ?? 0);
        return match ? [{ ...candidate, multiplicity }] : [];
      });
    }
    return rest;
  }

  private spectraOf(stations: readonly Ports[], method: FixedModesMethod): Spectrum[] {
    if (method !== 'minors') return this.randomSpectra(stations);
    // Each minor of [Dr; Nr] is the determinant of the system matrix between its ports.
    return stationMinors(stations)
      .filter(({ inputs }) => inputs.length > 0)
      .map((ports) => () => {
        const { zeros, rank } = systemZeros(subsystem(this.model, ports), this.context);
        return rank === ports.inputs.length ? zeros : undefined;
      });
  }

  private randomSpectra(stations: readonly Ports[]): Spectrum[] {
    const { model, context } = this;
    const draw = (): unknown => (model.A.field as FloatField<unknown>).fromNumber(this.draw());
    return new Array<Spectrum>(RANDOM_LOOPS).fill(() =>
      eigenvalues(randomLoop(model, stations, LOCAL_LOOPS, draw, context), context),
    );
  }
}
