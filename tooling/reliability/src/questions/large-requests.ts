import { tabulate, type Random, type Request } from '@polymat/poly-core';
import { registry, type Question } from './ask.js';
import { chance } from './draw.js';

/** Draws dense inputs, whose work grows with `size`. */
class Inputs {
  /** Of a polynomial matrix, and the degree of its entries. */
  readonly side: number;

  constructor(
    private readonly random: Random,
    readonly size: number,
    private readonly letters: readonly string[],
  ) {
    this.side = Math.ceil(Math.sqrt(size));
  }

  readonly number = (): string => {
    const { random, letters } = this;
    const hasLetter = letters.length > 0 && chance(random, 0.3);
    return hasLetter ? letters[random.integer(0, letters.length - 1)] : `${random.integer(1, 9)}`;
  };

  polynomial(degree: number): string {
    return tabulate(degree + 1, (k) => `${this.number()}*s^${k}`).join(' - ');
  }

  constants(rows: number, columns: number): string[][] {
    return tabulate(rows, () => tabulate(columns, this.number));
  }

  polynomials(rows = this.side, columns = this.side): string[][] {
    return tabulate(rows, () => tabulate(columns, () => this.polynomial(this.side)));
  }

  /** Triangular, with ones on its diagonal. */
  unimodular(): string[][] {
    return this.polynomials().map((row, i) =>
      row.map((p, j) => (i < j ? p : `${Number(i === j)}`)),
    );
  }

  model(): Request {
    const n = this.size;
    return { A: this.constants(n, n), B: this.constants(n, 2), C: this.constants(2, n) };
  }

  /** Stable by Gershgorin's theorem, unless it has parameters. */
  stableModel(): Request {
    const A = this.constants(this.size, this.size).map((row, i) =>
      row.map((entry, j) => (i === j ? `${-10 * this.size}` : entry)),
    );
    return { ...this.model(), A };
  }

  system(): Request {
    if (chance(this.random, 0.5)) return this.model();
    const degree = Math.ceil(this.size / 4);
    const entry = (): string => `(${this.polynomial(degree - 1)})/(${this.polynomial(degree)})`;
    return { G: tabulate(2, () => tabulate(2, entry)) };
  }
}

const wide = (x: Inputs): string[][] => x.polynomials(x.side, x.side + 2);
const pair = (x: Inputs): Request => ({ A: x.polynomials(), B: x.polynomials() });
const generalized = (x: Inputs): Request => ({ ...x.model(), controls: 1, measurements: 1 });
const placement = (x: Inputs): Request => ({
  ...x.model(),
  poles: tabulate(x.size, (k) => -1 - k),
});
const sequence = (x: Inputs): Request => ({ markov: tabulate(x.size, () => x.constants(2, 2)) });

/** The commands that take more than a system, or than a square polynomial matrix `A`. */
const REQUESTS: Readonly<Record<string, (x: Inputs) => Request>> = {
  kernel: (x) => ({ A: wide(x) }),
  pinv: (x) => ({ A: wide(x) }),
  factor: (x) => ({ p: x.polynomial(4 * x.size) }),
  roots: (x) => ({ p: x.polynomial(4 * x.size) }),
  minimality: (x) => x.model(),
  jacobson: (x) => ({ A: x.constants(x.size, x.size) }),
  markov: (x) => ({ ...x.system(), count: 4 * x.size }),
  'essential-polynomials': sequence,
  'realize-markov': sequence,
  'realize-samples': (x) => ({
    points: tabulate(x.size, (k) => k + 1),
    values: tabulate(x.size, () => x.constants(2, 2)),
  }),
  divide: (x) => ({ A: x.polynomials(), B: x.unimodular() }),
  gcd: pair,
  diophantine: (x) => ({ ...pair(x), C: x.polynomials() }),
  complete: (x) => ({ P: wide(x) }),
  'unimodular-inverse': (x) => ({ U: x.unimodular() }),
  'approximate-gcd': (x) => ({ ...pair(x), degree: 1 }),
  'uncontrollability-distance': (x) => x.model(),
  place: (x) => ({ ...x.model(), deadbeat: true, time: 'discrete' }),
  'spectral-factor': (x) => {
    const terms = tabulate(x.size, (k) => `${x.number()}*(z^${k + 1} + z^-${k + 1})`);
    return { A: `${20 * x.size} + ${terms.join(' + ')}` };
  },
  solve: (x) => ({ A: wide(x), C: x.polynomials() }),
  'ar-solve': (x) => ({ A: x.polynomials(), initial: x.constants(x.side, x.side) }),
  h2: generalized,
  hinf: generalized,
  'mixed-sensitivity': (x) => ({ ...x.model(), W1: '1/(s+1)', W2: 1 }),
  'reduce-order': (x) => ({ ...x.system(), error: 0.01 }),
  'reduce-controller': (x) => ({ ...x.stableModel(), K: '[0.01/(s+1), 0; 0, 0.01/(s+2)]' }),
  gramians: (x) => x.stableModel(),
  discretize: (x) => ({ ...x.system(), period: 0.01 }),
  'to-continuous': (x) => ({ ...x.model(), sampleTime: 1, method: 'tustin' }),
  'model-match': (x) => ({ ...x.model(), H: '[1/(s+1), 0; 0, 1/(s+2)]' }),
  'decentralized-place': placement,
  'state-feedback': placement,
  observer: placement,
  lqr: (x) => x.model(),
  kalman: (x) => x.model(),
};

/** A request to any command with about `size` states or coefficients, and these parameters. */
export function largeRequest(
  random: Random,
  command: string,
  size: number,
  parameters: readonly string[] = [],
): Question {
  const x = new Inputs(random, size, parameters);
  const takesSystem = 'system' in registry.command(command).inputs;
  return {
    command,
    ...(REQUESTS[command]?.(x) ?? (takesSystem ? x.system() : { A: x.polynomials() })),
  };
}
