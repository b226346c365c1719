import {
  maximum,
  range,
  requireKnownOptions,
  type Context,
  type SystemLike,
  type Warning,
} from '@polymat/poly-core';
import { short } from '../loop/warnings.js';
import { stacked, type Trajectory } from '../trajectories/trajectory.js';
import { dynamicsOf } from './dynamics.js';
import { experimentOf, typicalStep, type Experiment, type SimulateOptions } from './experiment.js';
import { asTyped, completeGrid, neededSamples, samplesAt } from './grid.js';
import {
  beforeBlowUp,
  followToRest,
  horizonAtRest,
  horizonOfGrowth,
  roundedHorizon,
  type Settling,
} from './horizon.js';
import type { StepMetrics } from './metrics.js';
import type { Outlook } from './outlook.js';
import { studySteps, type StepStudy } from './step-study.js';
import { subjectOf, type Subject } from './subject.js';
import { Survey, type Samples } from './survey.js';

/** The result of `simulate`. `Signal` is a list of samples for each input, or just one list. */
export interface Simulation<Signal = number[][] | number[]> {
  /** Of a step, by output and input. */
  readonly metrics?: StepMetrics[][];
  /** The given times, or else ones that are dense wherever a signal bends. */
  readonly t: number[];
  /** By output. At a jump it has the value just after it. */
  readonly y: Signal[];
  /** With a controller, the control effort, by input of the plant. */
  readonly u?: Signal[];
  readonly warnings: Warning[];
}

const OPTIONS = ['time', 'sampleTime', 'controller', 'times', 'duration', 'signal', 'initial', 'u'];

/**
 * The response of a proper system, or of its loop, with true delays. The values are right to 1e-6 of
 * their range however stiff the system is, and to 1e-3 with delays inside a loop.
 */
export function simulate<T>(
  system: SystemLike<T>,
  options?: SimulateOptions & { initial?: undefined; u?: undefined },
  context?: Context,
): Simulation<number[][]>;
export function simulate<T>(
  system: SystemLike<T>,
  options: SimulateOptions & ({ initial: object } | { u: object }),
  context?: Context,
): Simulation<number[]>;
export function simulate<T>(
  system: SystemLike<T>,
  options?: SimulateOptions,
  context?: Context,
): Simulation;
export function simulate<T>(
  system: SystemLike<T>,
  options: SimulateOptions = {},
  context: Context = {},
): Simulation {
  requireKnownOptions('simulate', options, OPTIONS);
  const subject = subjectOf(system, options, context);
  const experiment = experimentOf(options, subject);
  const { kind, excitations, times } = experiment;
  const dynamics = dynamicsOf(subject.system, context);
  const unit = times ? typicalStep(times) : 1;
  const trajectory = stacked(excitations.map((excitation) => dynamics.respond(excitation, unit)));
  const study = kind === 'step' ? studySteps(subject, dynamics, context) : undefined;
  const samples = times
    ? { ...samplesAt(trajectory, times), warnings: [] }
    : chooseSamples(trajectory, subject, experiment, dynamics.outlook, study, context);

  const { outputs, efforts, tick } = subject;
  const listOf = (signal: number): number[] => samples.values.map((values) => values[signal]);
  const signalOf = (i: number): number[][] | number[] =>
    kind === 'step' || kind === 'impulse'
      ? excitations.map((_, j) => listOf(j * (outputs + efforts) + i))
      : listOf(i);
  const inSeconds = (ticks: number): number => (subject.discrete ? asTyped(ticks * tick) : ticks);
  return {
    ...(study && { metrics: study.metrics.map((row) => row.map((one) => timed(one, inSeconds))) }),
    t: experiment.t ? [...experiment.t] : samples.times.map(inSeconds),
    y: range(outputs).map(signalOf),
    ...(options.controller !== undefined && { u: range(outputs, outputs + efforts).map(signalOf) }),
    warnings: [
      ...subject.warnings,
      ...(kind === 'record' ? [] : outlookWarnings(dynamics.outlook(), subject, experiment)),
      ...(study?.isUnfinished ? [SLOW_SETTLING] : []),
      ...samples.warnings,
    ],
  };
}

/** Samples that show every transient, up to the `duration` or to a horizon that shows the response. */
function chooseSamples(
  trajectory: Trajectory,
  { discrete, tick }: Subject,
  { duration }: Experiment,
  outlook: () => Outlook,
  study: StepStudy | undefined,
  context: Context,
): Samples & { warnings: Warning[] } {
  const toRest = (): Settling | undefined => {
    if (study || !outlook().gain) return study?.settling;
    const zeros = trajectory.at(0).map(() => 0);
    return followToRest(trajectory, zeros, outlook(), discrete, context);
  };
  const settling = duration === undefined ? toRest() : undefined;
  const metrics = study?.metrics.flat() ?? [];
  const natural = (): number => {
    if (settling && settling.outcome !== 'diverging')
      return roundedHorizon(horizonAtRest(settling), discrete);
    const settled = metrics.map(({ settlingTime }) => settlingTime ?? 0);
    const longest = maximum(settled, horizonOfGrowth(outlook(), discrete));
    return beforeBlowUp(trajectory, longest, discrete);
  };
  const wanted = duration ?? natural();
  const survey = settling?.survey ?? new Survey(trajectory, discrete, undefined, context);
  survey.extendTo(wanted);

  const { reached, ...needed } = neededSamples(survey, wanted);
  const horizon = duration ?? reached;
  const peaks = metrics.flatMap(({ peakTime }) => peakTime ?? []);
  const remedy = duration ? 'Later ones are too far apart to show it.' : 'They end there.';
  const message = `The response swings so often that the samples run out at t = ${short(reached * tick)}. ${remedy} Give times for others.`;
  return {
    ...completeGrid(trajectory, needed, horizon, peaks, discrete),
    warnings: reached < wanted ? [{ code: 'too-many-samples', message }] : [],
  };
}

function timed(metrics: StepMetrics, inSeconds: (ticks: number) => number): StepMetrics {
  const [riseTime, settlingTime, peakTime] = (
    ['riseTime', 'settlingTime', 'peakTime'] as const
  ).map((name) => metrics[name] && inSeconds(metrics[name]));
  return { ...metrics, riseTime, settlingTime, peakTime };
}

const SLOW_SETTLING: Warning = {
  code: 'slow-settling',
  message: 'The response still swings after thousands of periods, so no settlingTime is given.',
};

function outlookWarnings(outlook: Outlook, subject: Subject, { kind }: Experiment): Warning[] {
  const warnings: Warning[] = [];
  if (outlook.hidesInstability && subject.warnings.length === 0) {
    const message =
      'A mode that is not stable is hidden from these signals. They do not show it, but a real plant would.';
    warnings.push({ code: 'unstable-cancellation', message });
  }
  if (kind === 'impulse' && !subject.discrete && outlook.isDirect) {
    const message =
      'The impulse also passes straight through to an output. The samples leave that out.';
    warnings.push({ code: 'direct-impulse', message });
  }
  return warnings;
}
