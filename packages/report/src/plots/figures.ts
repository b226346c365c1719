import {
  closeLoop,
  describeSystem,
  eigenvalues,
  hasCapability,
  RationalMatrix,
  systemZeros,
  type Complex,
  type Context,
  type Matrix,
  type Model,
  type Outcome,
  type System,
} from '@polymat/poly-core';
import { floatModel } from '../responses/float-model.js';
import { gainResponse } from '../responses/gains.js';
import { stepResponse } from '../responses/step.js';
import type { Chart } from './chart.js';
import { markovCharts, sampleCharts } from './fit-charts.js';
import { poleZeroMap, type RootSets } from './pole-zero-map.js';
import { gainChart, MOST_PORTS, stepCharts } from './response-charts.js';

/** Charts that belong together, in rows of `columns`. */
export interface Figure {
  readonly caption?: string;
  readonly columns: number;
  readonly charts: readonly Chart[];
}

/** A system to draw, with its floating-point model if it is proper. */
interface Subject {
  readonly name: string;
  readonly system: System<unknown>;
  readonly model: Model<unknown> | undefined;
}

/** The plots of an outcome: a model over its data, a closed loop beside the open one, or a plant. */
export function figuresOf(outcome: Outcome): Figure[] {
  const { settings } = outcome;
  if (!hasCapability(settings.field, 'embedding')) return [];
  const subjects = subjectsOf(outcome);
  const maps = mapsOf(outcome, subjects);
  const gains = subjects.map(({ name, system, model }) => {
    const response = gainResponse(model ?? system, settings, contextOf(outcome));
    return gainChart(`Singular values${name}`, response, settings);
  });
  const steps = subjects.flatMap(({ name, model }, k) => {
    if (!model) return [];
    const charts = stepCharts(stepResponse(model, settings, contextOf(outcome)), settings, k);
    return [gridOf(`Step responses${name}`, model, charts)];
  });
  const figures = [...fitFigures(outcome), { columns: 2, charts: [...maps, ...gains] }, ...steps];
  return figures.filter(({ charts }) => charts.length > 0);
}

/** The pole-zero map of an outcome, of the closed loop if there is one. */
export function mainMapOf(outcome: Outcome): Chart | undefined {
  if (!hasCapability(outcome.settings.field, 'embedding')) return undefined;
  return mapsOf(outcome, subjectsOf(outcome)).at(-1);
}

/** The deadline and the progress were those of the work, which has ended. */
function contextOf({ settings: { context } }: Outcome): Context {
  return { tolerance: context.tolerance, seed: context.seed, limits: context.limits };
}

function subjectsOf(outcome: Outcome): Subject[] {
  const { command, input, result } = outcome;
  const context = contextOf(outcome);
  const subject = (name: string, system: System<unknown>): Subject => ({
    name,
    system,
    model: floatModel(system, context),
  });
  const name = Object.keys(command.inputs).find((key) => command.inputs[key].kind === 'system');
  const plant = name && (input[name] as System<unknown> | undefined);
  if (!plant) return fittedModel(outcome) ? [subject('', result as unknown as Model<unknown>)] : [];
  const { inputs, outputs } = describeSystem(plant);
  if (inputs === 0 || outputs === 0) return [];

  const open = subject('', plant);
  const closed = closedLoopOf(outcome, open.model, context);
  return closed ? [{ ...open, name: ', open loop' }, subject(', closed loop', closed)] : [open];
}

/** A design names its `closedLoop`, or the controller `K` of u = v − K·y. */
function closedLoopOf(
  { result: { closedLoop, K, G, controller } }: Outcome,
  plant: Model<unknown> | undefined,
  context: Context,
): System<unknown> | undefined {
  if (closedLoop instanceof RationalMatrix) return closedLoop;
  if (!(K instanceof RationalMatrix)) return undefined;
  // A controller of one channel comes with the system that the others see.
  if (G instanceof RationalMatrix) return G;
  const model = floatModel((controller as Model<unknown> | undefined) ?? K, context);
  const fits = plant && model && K.rows === plant.D.columns && K.columns === plant.D.rows;
  return fits ? (closeLoop(plant, model, context) ?? undefined) : undefined;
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
  return subjects.flatMap(({ name, model }) => {
    if (!model) return [];
    const context = contextOf(outcome);
    const sets: RootSets = {
      poles: eigenvalues(model.A, context),
      zeros: systemZeros(model, context).zeros,
      hidden: name === ', closed loop' ? listed('hiddenModes') : [],
    };
    return [poleZeroMap(`Poles and zeros${name}`, sets, time)];
  });
}

function fittedModel({ input, result }: Outcome): Model<unknown> | undefined {
  const hasData = Array.isArray(input.markov) || Array.isArray(input.values);
  const hasModel = ['A', 'B', 'C', 'D'].every((name) => name in result);
  return hasData && hasModel ? (result as unknown as Model<unknown>) : undefined;
}

function fitFigures(outcome: Outcome): Figure[] {
  const model = fittedModel(outcome);
  if (!model) return [];
  const { markov, points, values } = outcome.input as Record<string, Matrix<unknown>[] | undefined>;
  const charts = markov
    ? markovCharts(model, markov, contextOf(outcome))
    : sampleCharts(model, points ?? [], values ?? [], contextOf(outcome));
  return [gridOf('The model over the data', model, charts)];
}

function gridOf(title: string, { D }: Model<unknown>, charts: readonly Chart[]): Figure {
  const isCut = Math.max(D.rows, D.columns) > MOST_PORTS;
  return {
    caption: isCut ? `${title}, for the first ${MOST_PORTS} inputs and outputs` : title,
    columns: Math.min(D.columns, MOST_PORTS),
    charts,
  };
}
