import { unlessRefused, type Simulation } from '@polymat/loops';
import {
  type Shape,
  type TimeOptions,
  eigenvalues,
  hasCapability,
  systemZeros,
  type Complex,
  type Matrix,
  type Outcome,
} from '@polymat/poly-core';
import type { Clock } from '../document/roots.js';
import { isSimulation, tracesOf } from '../document/simulation.js';
import { gainResponse } from '../responses/gains.js';
import { simulateSteps } from '../responses/step.js';
import type { Chart } from './chart.js';
import { markovCharts, sampleCharts } from './fit-charts.js';
import { poleZeroMap, type RootSets } from './pole-zero-map.js';
import { gainChart, MOST_PORTS, traceCharts } from './response-charts.js';
import { contextOf, fittedModel, subjectsOf, type Subject } from './subjects.js';

/** Charts that belong together, in rows of `columns`. */
export interface Figure {
  readonly caption?: string;
  readonly columns: number;
  readonly charts: readonly Chart[];
}

/** The plots of an outcome: a model over its data, a closed loop beside the open one, or a plant. */
export function figuresOf(outcome: Outcome): Figure[] {
  const { settings } = outcome;
  if (!hasCapability(settings.field, 'embedding')) return [];
  if (isSimulation(outcome.result)) return simulationFigures('Responses', outcome.result, settings);
  const context = contextOf(outcome);
  const subjects = subjectsOf(outcome);
  const maps = mapsOf(outcome, subjects);
  const gains = subjects.map(({ name, system, clock }) =>
    gainChart(`Singular values${name}`, gainResponse(system, timeOptions(clock), context), clock),
  );
  const steps = subjects.flatMap(({ name, system, clock }, k) => {
    const simulation = unlessRefused(['not-proper', 'limit'], () =>
      simulateSteps(system, timeOptions(clock), undefined, context),
    );
    return simulation ? simulationFigures(`Step responses${name}`, simulation, clock, k) : [];
  });
  const figures = [...fitFigures(outcome), { columns: 2, charts: [...maps, ...gains] }, ...steps];
  return figures.filter(({ charts }) => charts.length > 0);
}

/** The pole-zero map of an outcome, of the closed loop if there is one. */
export function mainMapOf(outcome: Outcome): Chart | undefined {
  if (!hasCapability(outcome.settings.field, 'embedding')) return undefined;
  return mapsOf(outcome, subjectsOf(outcome)).at(-1);
}

function timeOptions({ time, sampleTime }: Clock): TimeOptions {
  return { time, sampleTime };
}

/** A grid for the outputs, and one for the control effort if there is a controller. */
function simulationFigures(
  title: string,
  simulation: Simulation,
  clock: Clock,
  colour = 0,
): Figure[] {
  const all = tracesOf(simulation);
  return (['y', 'u'] as const).flatMap((kind) => {
    const traces = all.filter((trace) => trace.kind === kind);
    const { signal = -1, input = 0 } = traces.at(-1) ?? {};
    const charts = traceCharts(simulation.t, traces, clock, kind === 'y' ? colour : colour + 1);
    const shape = { rows: signal + 1, columns: input + 1 };
    return signal < 0 ? [] : [gridOf(kind === 'y' ? title : 'Control effort', shape, charts)];
  });
}

function mapsOf(outcome: Outcome, subjects: readonly Subject[]): Chart[] {
  const { time } = outcome.settings;
  const listed = (name: string): Complex[] | undefined => {
    const list = outcome.result[name];
    return Array.isArray(list) && list.every((item) => 'multiplicity' in item) ? list : undefined;
  };
  if (listed('roots')) return [poleZeroMap('Roots', { roots: listed('roots') }, time)];
  if (listed('poles') && listed('zeros')) {
    const hidden = ['input', 'output'].flatMap((side) => listed(`${side}DecouplingZeros`) ?? []);
    const sets = { poles: listed('poles'), zeros: listed('zeros'), hidden };
    return [poleZeroMap('Poles and zeros', sets, time)];
  }
  return subjects.flatMap(({ name, model, clock }) => {
    if (!model) return [];
    const context = contextOf(outcome);
    const sets: RootSets = {
      poles: eigenvalues(model.A, context),
      zeros: systemZeros(model, context).zeros,
      hidden: name === ', closed loop' ? listed('hiddenModes') : [],
    };
    return [poleZeroMap(`Poles and zeros${name}`, sets, clock.time)];
  });
}

function fitFigures(outcome: Outcome): Figure[] {
  const model = fittedModel(outcome);
  if (!model) return [];
  const { markov, points, values } = outcome.input as Record<string, Matrix<unknown>[] | undefined>;
  const charts = markov
    ? markovCharts(model, markov, contextOf(outcome))
    : sampleCharts(model, points ?? [], values ?? [], contextOf(outcome));
  return [gridOf('The model over the data', model.D, charts)];
}

function gridOf(title: string, D: Shape, charts: readonly Chart[]): Figure {
  const isCut = Math.max(D.rows, D.columns) > MOST_PORTS;
  return {
    caption: isCut ? `${title}, for the first ${MOST_PORTS} inputs and outputs` : title,
    columns: Math.min(D.columns, MOST_PORTS),
    charts,
  };
}
