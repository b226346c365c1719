import { describe, expect, it } from 'vitest';
import { answerOf, matrixIn, refusalOf, transferIn } from '../reading.fixtures.js';

const MODEL = 'A = [0 1; -2 -3]; B = [0; 1]; C = [1 0];\n';
const PYTHON = 'import numpy as np\nimport control as ct\n';

describe('the system of a script', () => {
  it.each([
    [
      "s = tf('s'); k = 2 % it's k = 3\nP = k(s + 1)/s\nbode(P), title('P = 1; 5%')",
      '[(2*s + 2)/s]',
    ],
    ['k = 1; G = k/s; k = 2; G = G + k', '[(2*s + 1)/s]'],
    ['G = tf({1 [1 0]}, [1 2])', '[1/(s + 2), s/(s + 2)]'],
    ['G = zpk([], [-1+1i -1-1i], 4)', '[4/(s^2 + 2*s + 2)]'],
    ['G(2,2) = tf(1, [1 1]); G(1,1) = G(2,2) + 1', '[(s + 2)/(s + 1), 0; 0, 1/(s + 1)]'],
    [`${MODEL}sys = ss(A, B, C, 0); A = -A; sysd = c2d(sys, 1);`, '[1/(s^2 + 3*s + 2)]'],
    [`${MODEL}G = [1; 0]; E = 210e9;`, '[1/(s^2 + 3*s + 2)]'],
    [`${MODEL}G = C*inv(s*eye(2) - A)*B`, '[1/(s^2 + 3*s + 2)]'],
    ['G = 2*ss(-1, 1, 1, 0)', '[2/(s + 1)]'],
    ['num = s + 1; den = s^2 + 2', '[(s + 1)/(s^2 + 2)]'],
    ['num = [1 2]\nden = [1 3]\nk = 5', '[(s + 2)/(s + 3)]'],
    ['p.m = 2; G = 1/(p.m*s)', '[(1/2)/s]'],
    ['for i = 1:3\n x(i) = i;\nend\nG = 2i/s', '[2*i/s]'],
    ['G = 1/s;\nfunction y = f(x)\n G = 2;\nend', '[1/s]'],
    ['function G = plant()\nG = tf(1, [1 0]);\nend', '[1/s]'],
    ['syms s Ts\nG = 1/(s + Ts)', '[1/(s + Ts)]'],
    ['G(p) = K/(p + 1)', '[K/(p + 1)]'],
    ['G1(s) = 1/s\nG(s) = 2 G1(s)', '[2/s]'],
    ['G := 1/s +\n 1:', '[(s + 1)/s]'],
    ['G[s_] := {{1/s, 2 s}} // Simplify', '[1/s, 2*s]'],
    ['Plant (see [3]: G = 1/s', '[1/s]'],
    ['The plant of the rig\n1/(s + 1)\n', '[1/(s + 1)]'],
    ['syms s\n1/(s + 1)\nbode(ans)', '[1/(s + 1)]'],
    ['tf([1, 2], [1, 3])', '[(s + 2)/(s + 3)]'],
    ['g = 1/s\n[g 0; 0 g]', '[1/s, 0; 0, 1/s]'],
    ['__proto__ = 2; valueOf = 3; G = __proto__/(s + valueOf)', '[2/(s + 3)]'],
    [`${PYTHON}n, d = [1], [1, 2]\ndef f(*n):\n    d = 3\nP = ct.tf(n, d)`, '[1/(s + 2)]'],
    [
      `${PYTHON}A = np.zeros((2, 2))\nA[0, 1] = 1\nP = ct.ss(A.T @ A, [0, 1], [0, 1], 0)`,
      '[1/(s - 1)]',
    ],
    [`${PYTHON}s = ct.TransferFunction.s\nP = 1./(s**2 -1)`, '[1/(s^2 - 1)]'],
    [
      JSON.stringify({
        nbformat: 4,
        cells: [{ cell_type: 'code', source: [PYTHON, 'G = ct.tf(1, [1, 0])'] }],
      }),
      '[1/s]',
    ],
  ])('%j', (script, expected) => expect(transferIn(script)).toBe(expected));

  it.each([
    ['G = tf(1, [1 1]); G.InputDelay = 2;', /^parse.*property/],
    ["G = tf(1, [1 1]); set(G, 'InputDelay', 2)", /^parse/],
    ["G = 1/s; eval('G = 2')", /^parse/],
    [`${MODEL}sys = ss(A, B, C, 0, 'InputDelay', 1);`, /^parse/],
    [`${MODEL}sys = ss(A, B, C, 0); sys = c2d(sys, 1);`, /^parse.*c2d/],
    [`${MODEL}[A, B] = balance(A, B);`, /^parse/],
    [`${MODEL}A(1, :) = [1 1];`, /^parse/],
    [`${MODEL}if x, A = -A; end`, /^parse.*condition/],
    [`${MODEL}Ts = 0.1;`, /^parse.*--time/],
    [`${MODEL}K = tf(1, [1 0]);`, /^bad-input.*K, A.*--system/],
    ['k = 1; k += 1; G = k/s', /^parse/],
    ['k = 2,5\nG = k/s', /^parse/],
    ['G = 1/s\n + 1/(s + 1)', /^parse.*continue/],
    ['G = {{1, s}, {0, 1}} // Inverse', /^parse/],
    ['G = 1/s; Do[G = G/s, {3}]', /^parse/],
    ['G := 1/s: for n to 3 do G := G/s end do:', /^parse/],
    ['G = 1/s\nfor n in range(3):\n    G = G/s\n', /^parse/],
    ['G = tf(1, [1 1]) + tf(1, [1 1], 0.1)', /^bad-input.*sample times/],
    [`${PYTHON}n = [1]\nn.append(2)\nG = ct.tf(n, [1, 0])`, /^parse/],
    [`${PYTHON}G = ct.tf([1]*2, [1, 0])`, /^parse.*lists/],
    [`${PYTHON}A = np.eye(2)\nG = A*A`, /^parse.*each entry/],
    [`${PYTHON}k = 7 // 2\nG = ct.tf(k, [1, 0])`, /^parse/],
    ['G = K*exp(-L*s)/s', /^bad-input.*--pade/],
    ['x = 3\nbode(G)', /^parse/],
  ])('refuses %j', (script, refusal) => expect(refusalOf(script)).toMatch(refusal));

  it('keeps the sample time', () => {
    for (const script of ["z = tf('z', 0.5); P = 1/z", `${PYTHON}P = ct.tf(1, [1, 0], dt=0.5)`]) {
      expect(answerOf('transfer', script)).toMatchObject({ variable: 'z', sampleTime: 0.5 });
    }
    const options = { overrides: { time: 'discrete' } };
    expect(answerOf('transfer', `${MODEL}Ts = 0.1;`, options).sampleTime).toBe(0.1);
  });

  it('replaces a delay by its Padé fraction, in JSON too', () => {
    for (const text of ['G = exp(-s)', '{"G": [["exp(-s)"]]}', '$G = e^{-s}$']) {
      expect(transferIn(text, { pade: 1 })).toBe('[(-s + 2)/(s + 2)]');
      expect(answerOf('transfer', text, { pade: 1 }).warnings[0].code).toBe('delay-approximated');
    }
  });

  it('shows an error in its line, with a caret', () => {
    expect(refusalOf('% plant\nG = 1/(s + *2)')).toContain(
      '(line 2, column 12)\n  G = 1/(s + *2)\n             ^',
    );
  });
});

describe('the matrix of a script', () => {
  it('is the only one, or the one that is picked', () => {
    expect(matrixIn('p = s + 1; t = [0:0.1:1]; M = [p 1; 0 p]')).toBe('[s + 1, 1; 0, s + 1]');
    expect(matrixIn('M = [1 2]; N = [3 4]', { system: 'N' })).toBe('[3, 4]');
    expect(refusalOf('M = [1 2]; N = [3 4]', 'matrix')).toMatch(/^bad-input.*M, N/);
  });

  it('is a column for a flat list of SymPy, and a row for one of Maple', () => {
    expect(matrixIn('M = Matrix([1, 2])')).toBe('[1; 2]');
    expect(matrixIn('M := Matrix([1, 2]);')).toBe('[1, 2]');
  });
});

describe('growth', () => {
  it.each([
    `x = 3/2\n${'x = x*x\n'.repeat(60)}G = x/s`,
    `G = s + 1\n${'G = G*G\n'.repeat(60)}`,
    `G = s\n${'G = G + 1/G\n'.repeat(60)}`,
    `G = [s 1]\n${'G = [G G; G G]\n'.repeat(60)}`,
    `G = [1 2; 3 s]\n${'G = G*G\n'.repeat(60)}`,
    `n = [1 1]\n${'n = conv(n, n)\n'.repeat(60)}G = tf(1, n)`,
    'G(100000, 100000) = 1/s',
  ])('is refused before the work: %#', (script) => expect(refusalOf(script)).toMatch(/^limit/));

  it('does not stop a long chain of assignments', () => {
    expect(transferIn(`x = 0\n${'x = x + 1\n'.repeat(20_000)}G = x/s`)).toBe('[20000/s]');
  });
});
