import {
  Matrix,
  maximum,
  R,
  range,
  requireWithinLimit,
  sum,
  type Context,
  type Model,
} from '@polymat/poly-core';

/** A gain from an input, some samples late, to an output, which it reaches some more samples later. */
export interface Tap {
  readonly input: number;
  readonly inputLag: number;
  readonly output: number;
  readonly outputLag: number;
  readonly gain: number;
}

/** A strictly proper discrete model between lags, which some of the inputs drive. */
export interface LaggedModel extends Pick<Model<number>, 'A' | 'B' | 'C'> {
  readonly inputs: readonly number[];
  readonly inputLags: readonly number[];
  readonly outputLags: readonly number[];
  /** Their lags are at most those of the model. */
  readonly taps: readonly Tap[];
}

/**
 * One model of the sum. Its states are those of the parts, then the past values of each input, and
 * then the values that are on their way to each output.
 */
export function withShiftRegisters(
  parts: readonly LaggedModel[],
  size: { readonly outputs: number; readonly inputs: number },
  context: Context,
): Model<number> {
  const longest = (lagOf: (part: LaggedModel) => number | undefined): number =>
    maximum(
      parts.map((part) => lagOf(part) ?? 0),
      0,
    );
  const lengths = [
    ...range(size.inputs).map((j) => longest((part) => part.inputLags[part.inputs.indexOf(j)])),
    ...range(size.outputs).map((i) => longest((part) => part.outputLags[i])),
  ];
  const own = sum(parts.map(({ A }) => A.rows));
  const order = own + sum(lengths);
  requireWithinLimit(
    'dimension',
    order,
    `A model that holds the delays in ${order} states`,
    context,
  );

  // Rows and columns of [A, B; C, D].
  const starts = lengths.map((_, k) => own + sum(lengths.slice(0, k)));
  const source = (j: number, lag: number): number => (lag === 0 ? order + j : starts[j] + lag - 1);
  const sink = (i: number, lag: number): number =>
    lag === 0 ? order + i : starts[size.inputs + i] + lag - 1;
  const M = range(order + size.outputs).map(() => new Float64Array(order + size.inputs));

  for (const j of range(size.inputs))
    for (const lag of range(lengths[j])) M[source(j, lag + 1)][source(j, lag)] = 1;
  for (const i of range(size.outputs))
    for (const lag of range(lengths[size.inputs + i])) M[sink(i, lag)][sink(i, lag + 1)] = 1;
  let first = 0;
  for (const { A, B, C, inputs, inputLags, outputLags, taps } of parts) {
    for (const k of range(A.rows)) {
      M[first + k].set(A.row(k), first);
      inputs.forEach(
        (j, column) => (M[first + k][source(j, inputLags[column])] = B.get(k, column)),
      );
      outputLags.forEach((lag, i) => (M[sink(i, lag)][first + k] = C.get(i, k)));
    }
    for (const tap of taps)
      M[sink(tap.output, tap.outputLag)][source(tap.input, tap.inputLag)] += tap.gain;
    first += A.rows;
  }

  const block = (top: number, rows: number, left: number, columns: number): Matrix<number> =>
    Matrix.build(R, rows, columns, (i, j) => M[top + i][left + j]);
  return {
    A: block(0, order, 0, order),
    B: block(0, order, order, size.inputs),
    C: block(order, size.outputs, 0, order),
    D: block(order, size.outputs, order, size.inputs),
  };
}
