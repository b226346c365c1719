import { seededRandom, tabulate } from '@polymat/poly-core';

const PRIME = 65521;

function grid(rows, columns, entry) {
  return tabulate(rows, () => tabulate(columns, entry));
}

/** Dense, with coefficients from −99 to 99. */
function polynomials(rows, columns, degree) {
  const random = seededRandom();
  const entry = () => tabulate(degree + 1, (k) => `(${random.integer(-99, 99)})*s^${k}`).join('+');
  return { A: grid(rows, columns, entry) };
}

/** Dense, with 4 inputs and 4 outputs, and four-digit decimals. */
function plant(states) {
  const random = seededRandom();
  const entry = () => random.integer(-9999, 9999) / 10000;
  return { A: grid(states, states, entry), B: grid(states, 4, entry), C: grid(4, states, entry) };
}

/** A peer's `job` runs on the matrices of the request, under their names. */
export const WORKLOADS = [
  {
    name: 'det-q',
    title: '`det` in Q: n × n, degree 8',
    sizes: [8, 16, 32, 64],
    request: (n) => ({ command: 'det', ...polynomials(n, n, 8) }),
    peer: { name: 'PARI/GP', job: 'matdet(A)' },
  },
  {
    name: 'det-gf',
    title: `\`det\` in GF(${PRIME}): n × n, degree 16`,
    sizes: [16, 32, 64, 128],
    request: (n) => ({ command: 'det', field: `GF(${PRIME})`, ...polynomials(n, n, 16) }),
    peer: { name: 'PARI/GP', job: `matdet(A * Mod(1, ${PRIME}))` },
  },
  {
    name: 'inverse-q',
    title: '`inverse` in Q: n × n, degree 4',
    sizes: [8, 16, 32],
    request: (n) => ({ command: 'inverse', ...polynomials(n, n, 4) }),
    peer: { name: 'PARI/GP', job: 'matadjoint(A)' },
  },
  {
    name: 'kernel-q',
    title: '`kernel` in Q: n × 1.5 n, degree 4',
    sizes: [8, 16, 24],
    request: (n) => ({ command: 'kernel', ...polynomials(n, 1.5 * n, 4) }),
    peer: { name: 'PARI/GP', job: 'matker(A)' },
  },
  {
    name: 'hermite-gf',
    title: `\`hermite\` in GF(${PRIME}): n × n, degree 12`,
    sizes: [10, 20, 40],
    request: (n) => ({ command: 'hermite', field: `GF(${PRIME})`, ...polynomials(n, n, 12) }),
  },
  {
    name: 'smith-q',
    title: '`smith` in Q, without transforms: n × n, degree 2',
    sizes: [6, 12, 24, 48],
    request: (n) => ({ command: 'smith', transforms: false, ...polynomials(n, n, 2) }),
    peer: { name: 'PARI/GP', job: 'matsnf(A, 2)' },
  },
  {
    name: 'analyze-q',
    title: '`analyze` in Q: n states',
    sizes: [25, 50, 100, 200],
    request: (n) => ({ command: 'analyze', ...plant(n) }),
  },
  {
    name: 'analyze-r',
    title: '`analyze` in R: n states',
    sizes: [125, 250, 500, 1000],
    request: (n) => ({ command: 'analyze', field: 'R', ...plant(n) }),
    peer: { name: 'Octave', job: 'G = minreal(ss(A, B, C, 0)); pole(G); zero(G)' },
  },
];
