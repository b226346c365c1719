import type { LoopResult, LoopSummary, Margin, NormResult, Peak } from '@polymat/loops';
import {
  Matrix,
  toComplex,
  type Outcome,
  type Polynomial,
  type Settings,
} from '@polymat/poly-core';
import type { Verdict } from './document.js';
import { printBriefly } from './printing.js';
import { countRoots, locateUnstable } from './verdicts.js';
import { counted } from './words.js';

/** The verdicts that lead an answer, and the values that they leave to be listed. */
interface Told {
  readonly verdicts: Verdict[];
  readonly result: Outcome['result'];
}

/** The words for `loop`, for `norm`, and for each design that has judged its controller. */
export function tellOfLoop(outcome: Outcome): Told {
  const { result } = outcome;
  if (isSummary(result) && 'margins' in result) return tellOfWholeLoop(outcome);
  if (isSummary(result.loop)) return tellOfDesign(result.loop, outcome);
  if ('hinf' in result && 'peak' in result) return tellOfNorm(outcome);
  return { verdicts: [], result };
}

function isSummary(value: unknown): value is LoopSummary {
  return typeof value === 'object' && value !== null && 'stable' in value && 'loopPeak' in value;
}

function tellOfWholeLoop(outcome: Outcome): Told {
  const { settings } = outcome;
  const loop = outcome.result as unknown as LoopResult<unknown>;
  const { stable, poles, peaks, margins, steadyStateError, characteristicPolynomial } = loop;
  const order = poles ? ` of order ${countRoots(poles)}` : '';
  const cause = poles && !stable ? `: ${causeOf(loop, outcome)}` : '';
  const first = stable
    ? `stable loop${order}${groundOf(outcome)}`
    : `unstable loop${order}${cause}`;
  const tracks = steadyStateError?.isZero() === true;
  const verdicts: Verdict[] = [
    { text: first, tone: stable ? 'good' : 'bad' },
    ...summaryVerdicts(loop, outcome),
    ...(margins ?? []).map((margin, k) => {
      const place = margins?.length === 1 ? '' : ` at input ${k + 1}`;
      return {
        text: `margins${place}: ${describeMargin(margin, settings)}`,
        tone: 'neutral' as const,
      };
    }),
    ...(tracks ? [{ text: 'no steady-state error', tone: 'good' as const }] : []),
  ];
  const listedPeaks = Object.entries(peaks ?? {}).map(([name, peak]) => [
    `${name} peak`,
    describePeak(peak, settings),
  ]);
  const result = {
    ...Object.fromEntries(listedPeaks),
    ...(steadyStateError && !tracks && { 'steady-state error': steadyStateError }),
    poles,
    characteristicPolynomial,
  };
  return { verdicts, result };
}

function causeOf({ poles = [] }: LoopResult<unknown>, outcome: Outcome): string {
  if (hasWarning(outcome, 'unstable-cancellation')) return 'it hides an unstable mode';
  return locateUnstable(poles, 'pole', outcome.settings);
}

function tellOfDesign(loop: LoopSummary, outcome: Outcome): Told {
  const A = (outcome.result.controller as { A?: unknown } | undefined)?.A;
  const how = 'with the controller rounded to doubles';
  const verdicts: Verdict[] = [
    loop.stable
      ? { text: `stable loop, ${how}${groundOf(outcome)}`, tone: 'good' }
      : { text: `unstable loop, ${how}`, tone: 'bad' },
    ...summaryVerdicts(loop, outcome),
  ];
  if (!(A instanceof Matrix)) return { verdicts, result: { ...outcome.result, loop: undefined } };
  const size = A.rows === 0 ? 'a constant gain' : `a controller with ${counted(A.rows, 'state')}`;
  const order = outcome.result.order === A.rows ? undefined : outcome.result.order;
  return {
    verdicts: [...verdicts, { text: size, tone: 'neutral' }],
    result: { ...outcome.result, loop: undefined, order },
  };
}

function summaryVerdicts({ loopPeak, controllerStable }: LoopSummary, outcome: Outcome): Verdict[] {
  const isFragile = hasWarning(outcome, 'fragile-loop');
  const verdicts: Verdict[] = [];
  if (loopPeak !== null) {
    const text = `${isFragile ? 'fragile: ' : ''}loop peak ${printBriefly(loopPeak)}`;
    verdicts.push({ text, tone: isFragile ? 'bad' : 'neutral' });
  }
  if (!controllerStable) verdicts.push({ text: 'the controller itself is unstable', tone: 'bad' });
  return verdicts;
}

function tellOfNorm(outcome: Outcome): Told {
  const { settings } = outcome;
  const { stable, peak, h2, h2Squared, dcGain, enclosure } = outcome.result as Required<
    Omit<NormResult<Polynomial<unknown>>, 'warnings'>
  >;
  const gain = describePeak(peak, settings, NORM_DIGITS);
  const power = h2 === null ? 'infinite, as D is not 0' : rounded(h2, NORM_DIGITS);
  const verdicts: Verdict[] = stable
    ? [
        { text: `stable${groundOf(outcome)}`, tone: 'good' },
        { text: `H∞ norm ${gain}`, tone: 'neutral' },
        { text: `H2 norm ${power}`, tone: 'neutral' },
      ]
    : [
        { text: `${whyUnstable(peak)}, so its norms are infinite`, tone: 'bad' },
        { text: `peak gain ${gain}`, tone: 'neutral' },
      ];
  const bounds = enclosure?.map((bound) => toComplex(settings.field, bound.coefficient(0)).re);
  const result = {
    'H∞ norm, proved': bounds && `between ${bounds[0]} and ${bounds[1]}`,
    'H2 norm squared': settings.field.exact ? (h2Squared ?? undefined) : undefined,
    'gain at rest': dcGain ?? 'infinite',
  };
  return { verdicts, result };
}

/** Norms are right to 1e-6. */
const NORM_DIGITS = 6;

function whyUnstable({ value, frequency }: Peak): string {
  if (value !== null) return 'unstable';
  return frequency === null ? 'improper' : 'a pole on the stability boundary';
}

function describePeak({ value, frequency }: Peak, settings: Settings, digits = 3): string {
  const size = value === null ? 'infinite' : rounded(value, digits);
  return `${size} ${describeFrequency(frequency, settings)}`;
}

/** As in `gain up to ×2 (6.02 dB), phase 27.1° at 1.23 rad/s, delay 0.384 s`. */
function describeMargin(margin: Margin, settings: Settings): string {
  const { gainLower, gainUpper, phase, delay, frequencies } = margin;
  const factor = (gain: number): string =>
    `×${rounded(gain, 3)} (${printBriefly(20 * Math.log10(gain))} dB)`;
  const limits = [
    ...(gainLower > 0 ? [`down to ${factor(gainLower)}`] : []),
    ...(gainUpper === null ? [] : [`up to ${factor(gainUpper)}`]),
  ];
  const crossover = frequencies?.phase;
  const place = crossover === undefined ? '' : ` ${describeFrequency(crossover, settings)}`;
  return [
    limits.length > 0 ? `gain ${limits.join(' and ')}` : 'any gain',
    phase === null ? 'any phase' : `phase ${printBriefly(phase)}°${place}`,
    delay === null
      ? 'any delay'
      : `delay ${printBriefly(delay)} ${inSamples(settings) ? 'samples' : 's'}`,
  ].join(', ');
}

function describeFrequency(frequency: number | null, settings: Settings): string {
  if (frequency === null) return 'at infinite frequency';
  return `at ${printBriefly(frequency)} ${inSamples(settings) ? 'rad/sample' : 'rad/s'}`;
}

function inSamples({ time, sampleTime }: Settings): boolean {
  return time === 'discrete' && sampleTime === undefined;
}

function rounded(value: number, digits: number): string {
  const short = Number(value.toPrecision(digits));
  return short < 1e6 ? String(short) : short.toExponential().replace('+', '');
}

function groundOf(outcome: Outcome): string {
  return hasWarning(outcome, 'not-proved') ? ' (not proved)' : ' (proved)';
}

function hasWarning({ warnings }: Outcome, code: string): boolean {
  return warnings.some((warning) => warning.code === code);
}
