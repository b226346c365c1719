// The plant and the wanted polynomial at the points where a placement is tuned.
import {
  C,
  eigenvalues,
  Matrix,
  maximum,
  PolymatError,
  poll,
  range,
  solveLinear,
  sum,
  toFloats,
  type Complex,
  type Context,
  type Model,
  type Time,
} from '@polymat/poly-core';

export interface Sample {
  /** The point, less the centre of the powers. */
  readonly offset: Complex;
  /** The strictly proper part G₀ of the plant. */
  readonly response: Matrix<Complex>;
  /** The plant, and [I G]. */
  readonly G: Matrix<Complex>;
  readonly right: Matrix<Complex>;
  /** What det(X + Y·G₀) must be: the wanted polynomial over that of the plant. */
  readonly target: Complex;
}

export interface Samples {
  /** Polynomials are written in powers of s − centre, a short decimal amid the wanted poles. */
  readonly centre: number;
  readonly feedthrough: Matrix<Complex>;
  /** On the stability boundary. */
  readonly boundary: readonly Sample[];
  /** With their conjugates, one for each wanted pole. Meeting the target at all of them places the poles. */
  readonly nodes: readonly Sample[];
  /** The sizes of the signals for which the typical response is near 1. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/** The peaks between the resonances are broad, and so many points show them. */
const GRID_POINTS = 32;
/** The grid passes the slowest and the fastest pole by this factor. */
const GRID_REACH = 4;
/** Nodes need no accuracy, but must stay apart at a sharp resonance. */
const PHASE_RESOLUTION = 1e-7;
/** Points keep this relative distance from round frequencies, where the plant may have a pole. */
const CLEARANCE = Math.SQRT2 * 1e-3;

/** For stable wanted poles. Refuses with `singular` if a point is a pole of the plant. */
export function samplePlacement(
  plant: Model<number>,
  poles: readonly Complex[],
  time: Time,
  context: Context,
): Samples {
  const modes = eigenvalues(plant.A, context);
  const mean = sum(poles.map(({ re }) => re)) / poles.length;
  const centre = time === 'discrete' ? Number(mean.toFixed(1)) : 0;
  const [A, B, outputs, D] = [plant.A, plant.B, plant.C, plant.D].map((M) => toFloats(M, C));
  const unit = Matrix.identity(C, A.rows);
  const sampleAt = (point: Complex, done: number): Sample => {
    poll(context, 'samples', done);
    const states = solveLinear(unit.scale(point).sub(A), B, context);
    if (!states) throw new PolymatError('singular', 'A sample is at a pole of the plant.');
    const factors = poles.map((pole, k) =>
      C.div(C.sub(point, pole), k < modes.length ? C.sub(point, modes[k]) : C.one),
    );
    return {
      offset: { re: point.re - centre, im: point.im },
      ...responses(outputs.mul(states, context), D),
      target: factors.reduce((a, b) => C.mul(a, b)),
    };
  };
  const boundary = boundaryPoints(poles, modes, time).map(sampleAt);
  const nodes = phaseNodes(poles, time).map(sampleAt);
  return { centre, feedthrough: D, boundary, nodes, ...signalSizes(boundary) };
}

/** The samples of the transposed plant. */
export function dualSamples(samples: Samples): Samples {
  const feedthrough = samples.feedthrough.transpose();
  const transposed = (one: Sample): Sample => ({
    ...one,
    ...responses(one.response.transpose(), feedthrough),
  });
  return {
    centre: samples.centre,
    feedthrough,
    boundary: samples.boundary.map(transposed),
    nodes: samples.nodes.map(transposed),
    inputs: samples.outputs.map((size) => 1 / size),
    outputs: samples.inputs.map((size) => 1 / size),
  };
}

function responses(
  response: Matrix<Complex>,
  D: Matrix<Complex>,
): Pick<Sample, 'response' | 'G' | 'right'> {
  const G = response.add(D);
  return { response, G, right: Matrix.identity(C, G.rows).beside(G) };
}

/** A logarithmic grid, and the resonances, which only the wanted poles can have. */
function boundaryPoints(
  poles: readonly Complex[],
  modes: readonly Complex[],
  time: Time,
): Complex[] {
  const isDiscrete = time === 'discrete';
  const rateOf = (z: Complex): Complex =>
    isDiscrete ? { re: Math.log(C.abs(z)), im: Math.atan2(z.im, z.re) } : z;
  const rates = poles.map(rateOf);
  const highest = isDiscrete ? Math.PI : GRID_REACH * maximum([...poles, ...modes].map(C.abs));
  const lowest = Math.min(highest, ...rates.map(C.abs)) / GRID_REACH;
  const grid = range(GRID_POINTS).map(
    (k) => lowest * (highest / lowest) ** (k / (GRID_POINTS - 1)),
  );
  const resonances = rates.filter(({ re, im }) => im > -re).map(({ im }) => im);
  return [...new Set([...grid, ...resonances])]
    .map((frequency) => frequency * (1 - CLEARANCE))
    .map((w) => (isDiscrete ? { re: Math.cos(w), im: Math.sin(w) } : { re: 0, im: w }));
}

/**
 * The points of the boundary at which the phase of the wanted polynomial has grown by π each time, in
 * the upper half-plane. A function with these poles has its H₂ norm in its values there (Clark 1972),
 * however the poles cluster. Discrete time goes through the bilinear map.
 */
function phaseNodes(given: readonly Complex[], time: Time): Complex[] {
  const isDiscrete = time === 'discrete';
  const poles = isDiscrete ? given.map((z) => C.div(C.sub(z, C.one), C.add(z, C.one))) : given;
  const moduli = poles.map(C.abs);
  const slowest = Math.min(...moduli);
  const frequencyAt = (phase: number): number => {
    let [low, high] = [slowest / (4 * poles.length), maximum(moduli) * 4 * poles.length];
    while (high > low * (1 + PHASE_RESOLUTION)) {
      const middle = Math.sqrt(low) * Math.sqrt(high);
      const reached = sum(poles.map(({ re, im }) => Math.atan2(middle - im, -re)));
      [low, high] = reached < phase ? [middle, high] : [low, middle];
    }
    return low;
  };
  const first = poles.length % 2 === 0 ? 1 / 2 : 0;
  return range(Math.ceil(poles.length / 2))
    .map((k) =>
      k + first === 0
        ? { re: CLEARANCE * slowest, im: 0 }
        : { re: 0, im: frequencyAt((k + first) * Math.PI) },
    )
    .map((s) => (isDiscrete ? C.div(C.add(C.one, s), C.sub(C.one, s)) : s));
}

/** Equilibrates the geometric mean of the response over the grid. */
function signalSizes(boundary: readonly Sample[]): Pick<Samples, 'inputs' | 'outputs'> {
  const { rows, columns } = boundary[0].response;
  const typical = range(rows).map((i) =>
    range(columns).map((j) => {
      const logarithms = boundary.map(({ response }) => Math.log(C.abs(response.get(i, j))));
      return Math.exp(sum(logarithms) / boundary.length);
    }),
  );
  const inputs = range(columns).map((j) => 1 / (maximum(typical.map((row) => row[j])) || 1));
  const outputs = typical.map((row) => maximum(row.map((g, j) => g * inputs[j])) || 1);
  return { inputs, outputs };
}
