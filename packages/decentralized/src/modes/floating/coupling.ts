import {
  balanceModel,
  C,
  eigenvalues,
  frobeniusNorm,
  isComplexField,
  maximum,
  minimalReduction,
  poll,
  rankTolerance,
  seededRandom,
  systemZeros,
  type Complex,
  type Context,
  type FloatField,
  type Model,
} from '@polymat/poly-core';
import { clustersAround, clustersOf, type Cluster, type Noise } from '../../plant/clusters.js';
import { subsystem } from '../../plant/model.js';
import { separation } from '../../plant/points.js';
import type { Ports } from '../../plant/stations.js';
import { LOCAL_LOOPS, randomLoop } from '../random-loop.js';
import type { FixedModesMethod, Split } from '../result.js';
import { allSplits, stationMinors } from '../splits.js';
import { RankTest } from './rank-test.js';

/** A fixed mode in floating point. Over `R` it stands for its conjugate as well. */
export interface Mode {
  readonly point: Complex;
  readonly multiplicity: number;
  readonly split: Split;
}

type Candidate = Cluster & { readonly multiplicity: number };

const RANDOM_LOOPS = 2;
/** From this order on, a staircase costs less than the rank tests that it saves. */
const LARGE_ORDER = 100;
/** A fixed mode may seem to move by this multiple of the noise, if it is ill-conditioned. */
const CONDITION = 1e4;

/**
 * Finds the fixed modes of a minimal model in `R` or `C`. Spectra that must hold every fixed mode
 * narrow the poles down and give the multiplicities, and the rank test has the last word.
 */
export class CouplingModes {
  private readonly model: Model<unknown>;
  /** The unit of time of the balanced model. */
  private readonly unit: number;
  private readonly noise: Noise;
  private readonly radius: number;
  private readonly clusters: Cluster[];
  private readonly draw: () => number;

  constructor(
    minimal: Model<unknown>,
    poles: readonly Complex[],
    private readonly context: Context,
  ) {
    ({ model: this.model, time: this.unit } = balanceModel(minimal, context));
    const spectrum = this.balanced(poles);
    const order = Math.max(spectrum.length, 1);
    const norm = maximum(spectrum.map(C.abs), frobeniusNorm(this.model.A) / Math.sqrt(order)) || 1;
    const tolerance = rankTolerance(order, context);
    this.noise = { norm, tolerance };
    this.radius = Math.min(CONDITION * tolerance, Math.sqrt(tolerance)) * norm;
    this.clusters = clustersOf(spectrum, () => this.noise).flatMap(({ center, members }) => {
      if (isComplexField(minimal.A.field) || center.im > this.radius) return [{ center, members }];
      return center.im < -this.radius ? [] : [{ center: { re: center.re, im: 0 }, members }];
    });
    const random = seededRandom(context);
    this.draw = () => (random.uniform() < 0.5 ? -1 : 1) * (0.5 + random.uniform());
  }

  /** `zeros`, if they are known, must hold every fixed mode. */
  find(stations: readonly Ports[], method: FixedModesMethod, zeros?: readonly Complex[]): Mode[] {
    const splits = method === 'rank' ? allSplits(stations.length) : undefined;
    let candidates = this.clusters.map((item) => ({ ...item, multiplicity: item.members.length }));
    if (zeros) candidates = this.narrow(candidates, [() => this.balanced(zeros)]);
    if (!splits) candidates = this.narrow(candidates, this.spectraOf(stations, method));

    const modes: Mode[] = [];
    const taken = new Set<number>();
    for (const candidate of candidates) {
      if (candidate.members.some((member) => taken.has(member))) continue;
      const test = new RankTest(this.model, candidate.center, stations, this.context);
      const split = splits ? splits.find((item) => test.holds(item)) : test.search(this.draw);
      if (!split) continue;
      candidate.members.forEach((member) => taken.add(member));
      const [counted] = splits
        ? this.narrow([candidate], this.randomSpectra(stations))
        : [candidate];
      const point = { re: candidate.center.re * this.unit, im: candidate.center.im * this.unit };
      modes.push({ point, multiplicity: counted?.multiplicity ?? 1, split });
    }
    return modes;
  }

  private balanced(points: readonly Complex[]): Complex[] {
    return points.map(({ re, im }) => ({ re: re / this.unit, im: im / this.unit }));
  }

  /** The candidates that each spectrum holds, as often as all of them do. */
  private narrow(candidates: Candidate[], spectra: readonly Spectrum[]): Candidate[] {
    let rest = candidates;
    for (const [k, compute] of spectra.entries()) {
      if (rest.length === 0) break;
      poll(this.context, 'spectra', k, spectra.length);
      const spectrum = compute();
      if (!spectrum) continue;
      rest = rest.flatMap((candidate) => {
        const match = clustersAround(candidate.center, spectrum, this.noise).findLast(
          ({ center }) => separation(center, candidate.center) <= this.radius,
        );
        if (!match) return [];
        return [
          { ...candidate, multiplicity: Math.min(candidate.multiplicity, match.members.length) },
        ];
      });
    }
    return rest;
  }

  private spectraOf(stations: readonly Ports[], method: FixedModesMethod): Spectrum[] {
    const { model, context } = this;
    if (method === 'minors') {
      // Each minor of [Dr; Nr] is the determinant of the system matrix between its ports.
      return stationMinors(stations)
        .filter(({ inputs }) => inputs.length > 0)
        .map((ports) => () => {
          const { zeros, rank } = systemZeros(subsystem(model, ports), context);
          return rank === ports.inputs.length ? zeros : undefined;
        });
    }
    const isLarge = method === 'auto' && model.A.rows >= LARGE_ORDER;
    const hiddenFromOne = (isLarge ? stations.slice(0, 2) : []).map((station) => () => {
      const { hidden } = minimalReduction(subsystem(model, station), context);
      return hidden.flatMap((block) => eigenvalues(block, context));
    });
    return [...hiddenFromOne, ...this.randomSpectra(stations)];
  }

  private randomSpectra(stations: readonly Ports[]): Spectrum[] {
    const { model, context } = this;
    const draw = (): unknown => (model.A.field as FloatField<unknown>).fromNumber(this.draw());
    return new Array<Spectrum>(RANDOM_LOOPS).fill(() =>
      eigenvalues(randomLoop(model, stations, LOCAL_LOOPS, draw, context), context),
    );
  }
}

/** The roots of a multiple of the fixed polynomial; `undefined` if that multiple is zero. */
type Spectrum = () => readonly Complex[] | undefined;
