import {
  defineCommand,
  input,
  R,
  type InputType,
  type Settings,
  type TableColumn,
} from '@polymat/poly-core';
import { checkSimulation } from '../checks/simulation.js';
import { simulate, type Simulation } from '../simulation/simulate.js';

/** Rows of plain numbers. A record may be far longer than a matrix may be wide. */
function recordInput(summary: string): InputType<number[][]> {
  const numbers = input.numbers(summary);
  return {
    ...input.constantMatrix(summary),
    scan(request, name, scanner) {
      const source = request[name];
      const isNested = Array.isArray(source) && source.some(Array.isArray);
      const rows =
        typeof source === 'string'
          ? source.split(/;|\n|\]\s*,?\s*\[/)
          : isNested
            ? source
            : [source];
      const lists = rows.map((row) => numbers.scan({ [name]: row }, name, scanner));
      return (scope) => lists.map((list) => list(scope)).filter((row) => row.length > 0);
    },
  };
}

export const simulateCommand = defineCommand({
  name: 'simulate',
  summary: 'The response of a system or a loop in time, with true delays',
  inputs: {
    system: input.systemWithDelays('a proper system, or the plant of a loop'),
    controller: input.optional(
      input.controller('closes the loop u = K (r - y), and makes r the input'),
    ),
    signal: input.optional(
      input.choice(['step', 'impulse'], 'in each input by itself; step by default'),
    ),
    times: input.optional(input.numbers('in seconds; by default they show every transient')),
    duration: input.optional(
      input.number('the last time; by default that in which the response settles'),
    ),
    initial: input.optional(input.numbers('in place of a signal: the state at the start')),
    u: input.optional(
      recordInput('in place of a signal: a row for each input, held between the times'),
    ),
  },
  example: { G: '1/(s^2 + s + 1)', times: [0, 1, 2, 4, 8] },
  run: ({ system, ...options }, { context }): Simulation => simulate(system, options, context),
  verify: ({ system, ...options }, result, { context }) =>
    checkSimulation(system, options, result, context),
  resultField: () => R,
  table: columnsOf,
});

/** y21 is output 2 for a signal in input 1. */
function columnsOf({ t, y, u = [] }: Simulation, { time, sampleTime }: Settings): TableColumn[] {
  const unit = time === 'discrete' && sampleTime === undefined ? 'samples' : 's';
  const columns = Object.entries({ y, u }).flatMap(([name, signals]) =>
    signals.flatMap((signal, i): TableColumn[] => {
      if (!Array.isArray(signal[0]))
        return [{ heading: `${name}${i + 1}`, values: signal as number[] }];
      const separator = Math.max(signals.length, signal.length) > 9 ? '_' : '';
      return (signal as number[][]).map((values, j) => ({
        heading: `${name}${i + 1}${separator}${j + 1}`,
        values,
      }));
    }),
  );
  return [{ heading: `t [${unit}]`, values: t }, ...columns];
}
