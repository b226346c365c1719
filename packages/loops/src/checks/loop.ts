import {
  C as complexes,
  check,
  checkRoots,
  frobeniusNorm,
  sum,
  toFloats,
  valuesOfRoots,
  type Check,
  type Complex,
  type Context,
  type Model,
  type Polynomial,
  type SystemLike,
} from '@polymat/poly-core';
import type { LoopPeaks, LoopResult } from '../loop/loop.js';
import type { Margin, MarginName } from '../loop/margin.js';
import { MOST_EXACT_STATES } from '../models/in-doubles.js';
import { PEAK_ACCURACY } from '../peaks/peak.js';
import { isUnresolved } from './judged-loop.js';
import { diagonalGain, loopMapsAt, type LoopMaps } from './loop-maps.js';
import { plainLoopOf, type PlainLoop } from './loop-verdict.js';
import {
  checkMisfits,
  excessOver,
  largestGain,
  likelyFrequencies,
  sampled,
  type Sampled,
} from './sampled-response.js';

type MapsAt = (frequency: number | null) => LoopMaps | undefined;

/** The checks of `loop`, from the responses of plant and controller apart. */
export function checkLoop<T>(
  plant: SystemLike<T>,
  controller: SystemLike<T> | undefined,
  result: LoopResult<T>,
  context: Context,
): Check[] {
  const plain = plainLoopOf(plant, controller, {}, context);
  const { stable, characteristicPolynomial: p, peaks, margins, steadyStateError } = result;
  const checks = plain.checkVerdict(stable);
  if (p && plain.polynomial) {
    const name = 'the characteristic polynomial is that of the closed loop';
    checks.push(check(name, plain.polynomial().equals(p as Polynomial<unknown>)));
    if (result.poles && p.degree <= MOST_EXACT_STATES)
      checks.push(checkRoots('the poles are its roots', p, result.poles, context));
  }
  if (!peaks || !margins || !steadyStateError || result.loopPeak === null)
    return [...checks, check('a stable loop has its peaks and margins', !stable)];
  if (isUnresolved(result)) return checks;

  const grid = likelyFrequencies(
    result.poles ? valuesOfRoots(result.poles) : plain.eigenvalues(),
    plain.models[0],
  );
  const named = [
    ...Object.values(peaks).map(({ frequency }) => frequency),
    ...margins.flatMap(({ frequencies }) => Object.values(frequencies)),
  ];
  const samples = sampleLoop(plain, [0, ...grid, ...named], context);
  const atRest = toFloats(steadyStateError, complexes);
  const loopPeak = result.loopPeak;
  return [
    ...checks,
    checkMisfits('each peak is reached at its frequency', samples, (at) =>
      namesOf(peaks).map((name) => {
        const { value, frequency } = peaks[name];
        return Math.abs(excessOver(largestGain(at(frequency)?.[name]), value ?? 0));
      }),
    ),
    checkMisfits('no sample is above its peak, or above loopPeak', samples, (at) =>
      [...grid, ...named].flatMap((frequency) => [
        excessOver(diagonalGain(at(frequency)), loopPeak),
        ...namesOf(peaks).map((name) =>
          excessOver(largestGain(at(frequency)?.[name]), peaks[name].value ?? 0),
        ),
      ]),
    ),
    checkMisfits('each margin puts a pole on the boundary', samples, (at) =>
      margins.flatMap((margin, k) => marginMisfits(margin, (w) => at(w)?.Ti.get(k, k))),
    ),
    checkMisfits('steadyStateError is S at rest', samples, (at) => {
      const S = at(0)?.S;
      return S ? [frobeniusNorm(S.sub(atRest)) / (peaks.S.value || 1)] : [];
    }),
  ];
}

function namesOf(peaks: LoopPeaks): (keyof LoopPeaks)[] {
  return Object.keys(peaks) as (keyof LoopPeaks)[];
}

/** An integrator has no response at 0, so that is taken far below the first frequency of the grid. */
function sampleLoop(
  { models, delays }: PlainLoop,
  frequencies: readonly (number | null)[],
  context: Context,
): Sampled<MapsAt> {
  const rest = (frequencies[1] as number) * PEAK_ACCURACY ** 1.5;
  const shifted = frequencies.map((frequency) => (frequency === 0 ? rest : frequency));
  const compute = (two: readonly Model<number>[]): MapsAt => {
    const maps = loopMapsAt(two, delays, shifted, context);
    return (frequency) => maps[frequencies.indexOf(frequency)];
  };
  return sampled(models, compute, context);
}

/** A factor g on the input gives a pole where (1 − t) + g·t = 0. */
function marginMisfits(
  margin: Margin,
  at: (frequency: number | null) => Complex | undefined,
): number[] {
  const turned = (angle: number): Complex => ({ re: Math.cos(angle), im: Math.sin(angle) });
  return Object.entries(margin.frequencies).map(([name, frequency]) => {
    const [t, value] = [at(frequency), margin[name as MarginName] ?? NaN];
    if (!t) return NaN;
    if (name === 'delay' && frequency === null) return value + Math.max(1 / 2 - t.re, 0);
    const angle = (value * Math.PI) / 180;
    const factors =
      name === 'phase'
        ? [turned(angle), turned(-angle)]
        : [name === 'delay' ? turned(-value * (frequency ?? 0)) : { re: value, im: 0 }];
    const misfits = factors.map((g) => {
      const terms = [complexes.sub(complexes.one, t), complexes.mul(g, t)];
      return complexes.abs(complexes.add(terms[0], terms[1])) / sum(terms.map(complexes.abs));
    });
    return Math.min(...misfits);
  });
}
