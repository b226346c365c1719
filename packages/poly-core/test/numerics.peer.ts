// The numerical library beside Octave and its control package, which call LAPACK and SLICOT.
import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import {
  C,
  cholesky,
  eigenvalues,
  eigenvectors,
  frobeniusNorm,
  generalizedSchur,
  hermitianEigenvalues,
  hessenberg,
  lyapunovFactor,
  Matrix,
  matrixExponential,
  matrixLogarithm,
  qr,
  R,
  riccati,
  schur,
  singularValues,
  solveLyapunov,
  solveSylvester,
} from '../src/index.js';
import { gaussianMatrix, randomUnits, stableMatrix } from '../src/numeric/dense/floats.fixtures.js';

const H = (M) => M.conjugateTranspose();
const gram = (M) => H(M).mul(M);
const moduli = (M) => M.convert(R, M.field.abs);
const column = (values) =>
  Matrix.from(
    R,
    values.map((x) => [x]),
  );
const sortedModuli = (values) => column(values.map(C.abs).sort((a, b) => a - b));
const isLeft = ({ re }) => re < 0;
const discrete = { time: 'discrete' };
/** The orthogonal projector on the first columns of a Schur basis. */
const projector = (U, values) => gram(H(U.sliceColumns(0, values.filter(isLeft).length)));

/** Each of our calls, and Octave's. `S` is stable in continuous time, and `D` in discrete time. */
const IN_BOTH_FIELDS = [
  [({ A }) => moduli(qr(A).R), 'abs(nthargout(2, @qr, A))'],
  [({ A }) => moduli(hessenberg(A).H), 'abs(hess(A))'],
  [({ A }) => column(singularValues(A)), 'svd(A)'],
  [({ A }) => sortedModuli(eigenvalues(A)), 'sort(abs(eig(A)))'],
  [({ W }) => column(hermitianEigenvalues(W)), 'eig(W)'],
  [({ W }) => cholesky(W), 'chol(W)'],
  [({ A }) => moduli(gram(H(eigenvectors(A).V))), "abs(gram(nthargout(1:2, @eig, A){1}'))"],
  [({ A, E }) => sortedModuli(generalizedSchur(A, E).eigenvalues), 'sort(abs(eig(A, E)))'],
  [
    ({ A }) => {
      const form = schur(A, { first: isLeft });
      return projector(form.Q, form.eigenvalues);
    },
    "gram(schur_basis(A)(:, 1:sum(real(eig(A)) < 0))')",
  ],
  [
    ({ A, E }) => {
      const form = generalizedSchur(A, E, { first: isLeft });
      return projector(form.Z, form.eigenvalues);
    },
    "gram(schur_basis(E\\A)(:, 1:sum(real(eig(A, E)) < 0))')",
  ],
  [({ A }) => matrixExponential(A), 'expm(A)'],
  [({ S }) => matrixLogarithm(S.neg()), 'logm(-S)'],
  [({ S, E, A }) => solveSylvester(S, E, A), 'sylvester(S, E, A)'],
];

const REAL_ONLY = [
  [({ D, A }) => solveSylvester(D, H(D).mul(D), A, discrete), "dlyap(D, D'*D, -A)"],
  [({ S, W }) => solveLyapunov(S, W), 'lyap(S, W)'],
  [({ D, W }) => solveLyapunov(D, W, discrete), 'dlyap(D, W)'],
  [({ S, W, E }) => solveLyapunov(E.mul(S), W, { E }), 'lyap(E*S, W, [], E)'],
  [({ D, W, E }) => solveLyapunov(E.mul(D), W, { ...discrete, E }), 'dlyap(E*D, W, [], E)'],
  [({ S, B }) => gram(lyapunovFactor(S, B)), 'gram(lyapchol(S, B))'],
  [({ D, B }) => gram(lyapunovFactor(D, B, discrete)), 'gram(dlyapchol(D, B))'],
  [({ A, B, W, V, N }) => riccati({ A, B, Q: W, R: V, N }).X, 'care(A, B, W, V, N)'],
  [
    ({ A, B, W, V, N, E }) => riccati({ A, B, Q: W, R: V, N, E }).F,
    'nthargout(3, @care, A, B, W, V, N, E)',
  ],
  [
    ({ A, B, W, V, N }) => riccati({ A, B, Q: W, R: V, N }, discrete).F,
    'nthargout(3, @dare, A, B, W, V, N)',
  ],
  [
    ({ A, B, W, V, N, E }) => riccati({ A, B, Q: W, R: V, N, E }, discrete).X,
    'dare(A, B, W, V, N, E)',
  ],
];

/** Our calls on states in units from 1e-8 to 1e8, turned back, and Octave's on the plain data. */
const BADLY_SCALED = [
  [({ A, P, p }) => sortedModuli(eigenvalues(P.mul(A).mul(p))), 'sort(abs(eig(A)))'],
  [({ A, P, p }) => p.mul(matrixExponential(P.mul(A).mul(p))).mul(P), 'expm(A)'],
  [({ S, P, p }) => p.mul(matrixLogarithm(P.mul(S.neg()).mul(p))).mul(P), 'logm(-S)'],
  [({ W, P, p }) => cholesky(P.mul(W).mul(P)).mul(p), 'chol(W)'],
  [
    ({ S, E, A, P, p }) => p.mul(solveSylvester(P.mul(S).mul(p), E, P.mul(A))),
    'sylvester(S, E, A)',
  ],
  [({ S, W, P, p }) => p.mul(solveLyapunov(P.mul(S).mul(p), P.mul(W).mul(P))).mul(p), 'lyap(S, W)'],
  [({ S, B, P, p }) => gram(lyapunovFactor(P.mul(S).mul(p), P.mul(B)).mul(p)), "lyap(S, B*B')"],
  ...['continuous', 'discrete'].map((time) => [
    ({ A, B, W, V, P, p }) =>
      riccati({ A: P.mul(A).mul(p), B: P.mul(B), Q: p.mul(W).mul(p), R: V }, { time }).F.mul(P),
    `nthargout(3, @${time[0]}are, A, B, W, V)`,
  ]),
];

function seededData(field, size) {
  const inputs = Math.ceil(size / 3);
  const definite = (order, seed) => gram(gaussianMatrix(field, 3 * order, order, seed));
  const [P, p] = randomUnits(field, size);
  return {
    A: gaussianMatrix(field, size, size).scale(1 / Math.sqrt(size)),
    B: gaussianMatrix(field, size, inputs, 2),
    N: gaussianMatrix(field, size, inputs, 3).scale(0.1),
    W: definite(size, 4),
    V: definite(inputs, 5),
    S: stableMatrix(field, size, 'continuous', 6),
    D: stableMatrix(field, size, 'discrete', 7),
    E: stableMatrix(field, size, 'continuous', 8),
    P,
    p,
  };
}

/** For each call, the entries of its result, row after row. */
function octave(data, calls) {
  const literal = (M, part) =>
    `reshape(sscanf('${M.entries.map((x) => M.field.toComplex(x)[part])}', '%f,'), ${M.columns}, []).'`;
  const input = [
    'pkg load control',
    "gram = @(M) M'*M;",
    'order = @(form) ordschur(form{:}, real(ordeig(form{2})) < 0);',
    'schur_basis = @(A) order(nthargout(1:2, @schur, A));',
    ...Object.entries(data).map(
      ([name, M]) => `${name} = ${literal(M, 're')} + 1i*${literal(M, 'im')};`,
    ),
    "W = (W + W')/2; V = (V + V')/2;",
    ...calls.map(
      ([, call]) => `x = (${call}).'; printf('%.17g ', [real(x(:)), imag(x(:))].'); printf('\\n');`,
    ),
    '',
  ].join('\n');
  const output = execFileSync('octave-cli', ['-qf'], {
    input,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
  });
  return output
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' ').map(Number));
}

describe.each([
  ['R', 9, [...IN_BOTH_FIELDS, ...REAL_ONLY, ...BADLY_SCALED]],
  ['R', 120, [...REAL_ONLY, ...BADLY_SCALED]],
  ['R', 240, IN_BOTH_FIELDS],
  ['C', 9, IN_BOTH_FIELDS],
  ['C', 100, IN_BOTH_FIELDS],
])('in %s with %d states', (name, size, calls) => {
  const data = seededData({ R, C }[name], size);
  const answers = octave(data, calls);
  it.each(calls.map(([ours, theirs], k) => [theirs, ours, k]))('agrees with %s', (_, ours, k) => {
    const result = ours(data);
    const parts = answers[k];
    expect(parts).toHaveLength(2 * result.entries.length);
    const expected = result.map((_, i, j) => {
      const at = 2 * (i * result.columns + j);
      return result.field.fromComplex({ re: parts[at], im: parts[at + 1] });
    });
    expect(frobeniusNorm(result.sub(expected))).toBeLessThan(1e-9 * frobeniusNorm(expected));
  });
});
