import {
  hasTrueDelays,
  isStateSpace,
  range,
  system,
  takeSystem,
  type Context,
  type SystemLike,
} from '@polymat/poly-core';
import { MOST_EXACT_STATES } from '../models/in-doubles.js';
import { stacked } from '../trajectories/trajectory.js';
import { dynamicsOf, type Dynamics } from './dynamics.js';
import { experimentOf, type Bench } from './experiment.js';
import { followToRest, type Settling } from './horizon.js';
import { NEVER_SETTLES, stepMetrics, type StepMetrics } from './metrics.js';

/** The step responses of a system, followed to their end. Times are in ticks. */
export interface StepStudy {
  /** Absent unless the whole system is stable. Its signals are the outputs for one input after another. */
  readonly settling?: Settling;
  /** By output and input. */
  readonly metrics: StepMetrics[][];
  /** Whether a response had not settled when the samples ran out. */
  readonly isUnfinished: boolean;
}

/** The metrics of the first outputs. A stable entry has them, also beside one that is not. */
export function studySteps(
  subject: Bench & { readonly system: SystemLike<unknown>; readonly outputs: number },
  dynamics: Dynamics,
  context: Context,
): StepStudy {
  const { outputs, discrete } = subject;
  const outlook = dynamics.outlook();
  const { gain } = outlook;
  if (!gain) return studyEntries(subject, context);
  const runs = experimentOf({}, subject).excitations.map((step) => dynamics.respond(step, 1));
  const settling = followToRest(
    stacked(runs),
    gain.transpose().entries,
    outlook,
    discrete,
    context,
  );
  const metrics = range(outputs).map((i) =>
    runs.map((run, j) => stepMetrics(settling, j * gain.rows + i, (t) => run.at(t)[i], discrete)),
  );
  return { settling, metrics, isUnfinished: settling.outcome === 'unfinished' };
}

function studyEntries(subject: Parameters<typeof studySteps>[0], context: Context): StepStudy {
  const { outputs, inputs } = subject;
  const whole = system(subject.system, {}, context);
  const inner = hasTrueDelays(subject.system) ? whole.inner : takeSystem(whole).system;
  // Each entry needs its own minimal model.
  const isLarge = isStateSpace(inner) && inner.A.rows > MOST_EXACT_STATES;
  const studies = range(outputs).map((i) =>
    range(inputs).map((j) => {
      if (isLarge || whole.outputs * inputs === 1) return undefined;
      const entry = whole.select(i + 1, j + 1);
      const single = { ...subject, system: entry, outputs: 1, inputs: 1 };
      return studySteps(single, dynamicsOf(entry, context), context);
    }),
  );
  return {
    metrics: studies.map((row) => row.map((study) => study?.metrics[0][0] ?? NEVER_SETTLES)),
    isUnfinished: studies.flat().some((study) => study?.isUnfinished),
  };
}
