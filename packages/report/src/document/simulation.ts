import type { Simulation, StepMetrics } from '@polymat/loops';
import { Matrix, R, type Outcome } from '@polymat/poly-core';
import type { Document, Entry, Verdict } from './document.js';
import { printBriefly } from './printing.js';
import { counted } from './words.js';

/** One list of samples of a simulation. */
export interface Trace {
  readonly label: string;
  readonly kind: 'y' | 'u';
  /** From 0. There is no `input` for an initial state or a record. */
  readonly signal: number;
  readonly input?: number;
  readonly values: readonly number[];
}

export function isSimulation(result: object): result is Simulation {
  return 't' in result && 'y' in result && Array.isArray(result.t);
}

/** The outputs, and then the efforts, each for one input after another. */
export function tracesOf({ y, u }: Simulation): Trace[] {
  const source = u ? 'reference' : 'input';
  const traces = (kind: Trace['kind'], noun: string, signals: Simulation['y']): Trace[] =>
    signals.flatMap((lists, signal): Trace[] => {
      const name = `${noun} ${signal + 1}`;
      if (!Array.isArray(lists[0]))
        return [{ label: name, kind, signal, values: lists as number[] }];
      return (lists as number[][]).map((values, input) => ({
        label: `${source} ${input + 1} to ${name}`,
        ...{ kind, signal, input, values },
      }));
    });
  return [...traces('y', 'output', y), ...traces('u', 'effort', u ?? [])];
}

/** A table of more rows than this is one for another program. */
const SHORT_TABLE = 20;
/** So many outputs and inputs get a line. */
const MOST_SIGNALS = 6;

/** A line for each response, and the samples if they are few. */
export function describeSimulation(
  result: Simulation,
  { time, sampleTime }: Outcome['settings'],
): Pick<Document, 'verdicts' | 'entries'> {
  const { t, metrics } = result;
  const unit = time === 'discrete' && sampleTime === undefined ? 'samples' : 's';
  const when = (moment: number): string => `${printBriefly(moment)} ${unit}`;
  const traces = tracesOf(result);
  const told = traces.filter(({ signal, input = 0 }) => Math.max(signal, input) < MOST_SIGNALS);
  const verdicts = told.map(({ label, kind, signal, input = 0, values }): Verdict => {
    const own = kind === 'y' ? metrics?.[signal][input] : undefined;
    if (own && own.final !== null)
      return { text: `${label}: ${tellOfStep(own, when)}`, tone: 'neutral' };
    const top = values.reduce(
      (best, value, k) => (Math.abs(value) > Math.abs(values[best]) ? k : best),
      0,
    );
    const facts = [
      ...(own ? ['no final value, as a mode is not stable'] : []),
      `largest sample ${printBriefly(values[top])} at ${when(t[top])}`,
      ...(top < t.length - 1 ? [`last ${printBriefly(values[t.length - 1])}`] : []),
    ];
    return { text: `${label}: ${facts.join('; ')}`, tone: own ? 'bad' : 'neutral' };
  });

  const others = `${counted(traces.length - told.length, 'more response')}; --json has all`;
  const rest: Verdict = { text: others, tone: 'neutral' };
  const span = `${counted(t.length, 'time')} from ${printBriefly(t[0])} to ${when(t[t.length - 1])}`;
  const names = traces.map(
    ({ kind, signal, input }) => `${kind}${signal + 1}${input === undefined ? '' : input + 1}`,
  );
  const table = (): Entry => {
    const rows = t.map((moment, k) => [moment, ...traces.map(({ values }) => values[k])]);
    return {
      label: ['t', ...names].join(', '),
      content: { kind: 'matrix', value: Matrix.from(R, rows) },
    };
  };
  const text = `${span}; --output FILE.csv writes them, and FILE.html plots them`;
  return {
    verdicts: told.length === traces.length ? verdicts : [...verdicts, rest],
    entries: [
      t.length <= SHORT_TABLE ? table() : { label: 'samples', content: { kind: 'words', text } },
    ],
  };
}

function tellOfStep(metrics: StepMetrics, when: (moment: number) => string): string {
  const { final, overshoot, riseTime, settlingTime, peak, peakTime } = metrics;
  if (peak === 0) return 'stays at 0';
  const top =
    peakTime === null ? [] : [`peak ${printBriefly(peak as number)} at ${when(peakTime)}`];
  return [
    `final ${printBriefly(final as number)}`,
    ...(overshoot === null
      ? []
      : [overshoot ? `overshoot ${printBriefly(overshoot)}%` : 'no overshoot']),
    ...top,
    ...(riseTime ? [`rises in ${when(riseTime)}`] : []),
    ...(settlingTime === null ? [] : [`settles in ${when(settlingTime)}`]),
  ].join('; ');
}
