import {
  Matrix,
  matrixExponential,
  R,
  range,
  tabulate,
  type Random,
  type Request,
} from '@polymat/poly-core';

type Rows = number[][];
type Arrays = Record<'A' | 'B' | 'C', Rows>;

/** Numbers of this many digits still count as typed, and not as rounded. */
const TYPED_DIGITS = 12;
/** The units of `units` differ by up to this power of ten, either way. */
const DECADES = 8;

/**
 * Families of the models that engineers bring, each as a request with no field. On these, `R` must
 * decide as `Q` does, and hardly ever be in doubt.
 */
export const ORDINARY_MODELS: Readonly<Record<string, (random: Random) => Request>> = {
  masses: (random) => typed(masses(random, random.integer(2, 12))),
  circuit: (random) => typed(ladder(random, random.integer(1, 6))),
  rod: (random) => typed(rod(random, random.integer(3, 24))),
  tanks: (random) => typed(tanks(random, random.integer(2, 8))),
  sampled,
  units: (random) => typed(inOtherUnits(random, tanks(random, random.integer(2, 6)))),
  filter,
  'dead-time': deadTime,
  'shared-lags': sharedLags,
  'repeated-lags': repeatedLags,
};

/** A decimal of two digits, whose logarithm is uniform. */
function decimal(random: Random, least: number, most: number): number {
  return Number((least * (most / least) ** random.uniform()).toPrecision(2));
}

function build(rows: number, columns: number, entry: (i: number, j: number) => number): Rows {
  return tabulate(rows, (i) => tabulate(columns, (j) => entry(i, j)));
}

/** A model with an input at each of some states, and an output at each of others. */
function tapped(A: Rows, inputs: readonly number[], outputs: readonly number[]): Arrays {
  return {
    A,
    B: build(A.length, inputs.length, (i, j) => Number(i === inputs[j])),
    C: build(outputs.length, A.length, (i, j) => Number(j === outputs[i])),
  };
}

function typed(model: Arrays): Request {
  const rounded = (M: Rows): Rows =>
    M.map((row) => row.map((entry) => Number(entry.toPrecision(TYPED_DIGITS))));
  return { A: rounded(model.A), B: rounded(model.B), C: rounded(model.C) };
}

/** The matrix of a chain in which link k ties node k to node k − 1, and link 0 to the ground. */
function chain(links: readonly number[]): Rows {
  return build(links.length, links.length, (i, j) => {
    if (i === j) return links[i] + (links[i + 1] ?? 0);
    return Math.abs(i - j) === 1 ? -links[Math.max(i, j)] : 0;
  });
}

/** Masses in a row, pushed at the first and measured at the last. */
function masses(random: Random, count: number): Arrays {
  const K = chain(tabulate(count, () => decimal(random, 1, 100)));
  const damping = decimal(random, 0.001, 0.05);
  const A = build(2 * count, 2 * count, (i, j) => {
    if (i < count) return Number(j === i + count);
    return -K[i - count][j % count] * (j < count ? 1 : damping);
  });
  return tapped(A, [count], [count - 1]);
}

/** A ladder of coils and capacitors with losses. Its states are currents and voltages in turn. */
function ladder(random: Random, sections: number): Arrays {
  const size = 2 * sections;
  const isCoil = (k: number): boolean => k % 2 === 0;
  const rates = range(size).map((k) => decimal(random, 1, 100) * (isCoil(k) ? 1e2 : 1e6));
  const losses = range(size).map((k) => decimal(random, 1, 100) * (isCoil(k) ? 1 : 1e-6));
  const A = build(size, size, (i, j) => {
    if (i === j) return -rates[i] * losses[i];
    return Math.abs(i - j) === 1 ? rates[i] * (i - j) : 0;
  });
  return tapped(A, [0], [size - 1]);
}

/** Heat in a uniform rod. A sensor at a node of some modes hides them. */
function rod(random: Random, count: number): Arrays {
  const conduction = decimal(random, 0.1, 400);
  const A = chain(tabulate(count, () => -conduction));
  return tapped(A, [0], [random.integer(0, count - 1)]);
}

/** Tanks in a cascade, some of them alike, with two feeds and two gauges. */
function tanks(random: Random, count: number): Arrays {
  const kinds = tabulate(3, () => decimal(random, 0.005, 0.5));
  const rates = tabulate(count, () => kinds[random.integer(0, 2)]);
  const A = build(count, count, (i, j) => rates[j] * (Number(i === j + 1) - Number(i === j)));
  return tapped(A, [0, random.integer(1, count - 1)], [random.integer(0, count - 2), count - 1]);
}

/** Masses behind a zero-order hold, with all the digits of their doubles. */
function sampled(random: Random): Request {
  const { A, B, C } = masses(random, random.integer(1, 3));
  const sampleTime = decimal(random, 0.02, 0.2);
  const n = A.length;
  const joined = (i: number, j: number): number => (i < n ? [...A[i], ...B[i]][j] : 0);
  const held = matrixExponential(Matrix.build(R, n + 1, n + 1, joined).scale(sampleTime));
  return {
    A: build(n, n, (i, j) => held.get(i, j)),
    B: build(n, 1, (i) => held.get(i, n)),
    C,
    sampleTime,
  };
}

function inOtherUnits(random: Random, { A, B, C }: Arrays): Arrays {
  const units = (count: number): number[] =>
    tabulate(count, () => 10 ** random.integer(-DECADES, DECADES));
  const [states, inputs, outputs, [time]] = [A.length, B[0].length, C.length, 1].map(units);
  return {
    A: A.map((row, i) => row.map((a, j) => (time * a * states[i]) / states[j])),
    B: B.map((row, i) => row.map((b, j) => time * b * states[i] * inputs[j])),
    C: C.map((row, i) => row.map((c, j) => (c * outputs[i]) / states[j])),
  };
}

/** Second-order sections at one frequency, some with a notch on the axis. */
function filter(random: Random): Request {
  const frequency = decimal(random, 0.01, 1e5);
  const sections = tabulate(random.integer(1, 6), () => {
    const notch = `(s^2 + ${decimal(random, 1.1, 4)}*${frequency}^2)`;
    const poles = `(s^2 + ${decimal(random, 0.1, 2)}*${frequency}*s + ${frequency}^2)`;
    return `${random.integer(0, 1) ? notch : `${frequency}^2`}/${poles}`;
  });
  return { G: sections.join('*') };
}

function deadTime(random: Random): Request {
  const entry = (): string => `${decimal(random, 0.1, 20)}/(${decimal(random, 1, 100)}*s + 1)`;
  const size = random.integer(1, 2);
  return {
    G: tabulate(size, () => tabulate(size, entry)),
    delays: build(size, size, () => decimal(random, 0.1, 30)),
    pade: random.integer(1, 5),
  };
}

function sharedLags(random: Random): Request {
  const lags = tabulate(3, () => `(${decimal(random, 1, 200)}*s + 1)`);
  const entry = (): string => {
    const chosen = tabulate(random.integer(1, 2), () => lags[random.integer(0, 2)]);
    return `${random.integer(-9, 9)}/(${chosen.join('*')})`;
  };
  const [rows, columns] = tabulate(2, () => random.integer(2, 3));
  return { G: tabulate(rows, () => tabulate(columns, entry)) };
}

function repeatedLags(random: Random): Request {
  const count = random.integer(2, 12);
  if (random.integer(0, 1)) return { G: `1/(z - 1 + ${decimal(random, 0.001, 0.1)})^${count}` };
  return { G: `(s + ${random.integer(2, 5)})^${random.integer(0, count - 1)}/(s + 1)^${count}` };
}
