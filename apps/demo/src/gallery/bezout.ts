import { lines, type Shelf } from './example.js';

export const BEZOUT: Shelf = {
  subject: 'Divisors and coprime fractions',
  examples: [
    {
      title: 'The doubly coprime identity of an unstable plant',
      authors: 'Basilio and Moreira (2004)',
      source: 'A robust solution of the generalized polynomial Bezout identity, example 1',
      job: {
        command: 'bezout',
        source: lines(
          'G = [-54.32s,        -47s + 2',
          '     -48.5s - 1.94,  -42s     ] / (s^2 + s - 2)',
        ),
        values: { method: 'null-space' },
      },
    },
    {
      title: 'A common divisor from the Sylvester matrix',
      authors: 'Bitmead, Kung, Anderson and Kailath (1978)',
      source:
        'Greatest common divisors via generalized Sylvester and Bezout matrices, equation (3.1)',
      job: {
        command: 'gcd',
        source: lines(
          '% Equation (3.1) misprints the 2 of A(1,2) as 1.',
          'A = [2s^2 + 3s + 5,  s^3 + 4s + 2',
          '     s^2 + s - 1,    s^2 + s - 1]',
          '',
          'B = [2s + 1,         s^2 + 1',
          '     s^2 + 2s + 1,   s^2 + 2s]',
        ),
        values: { method: 'sylvester' },
      },
    },
    {
      title: 'The inverse of a unimodular matrix',
      authors: 'Kase',
      source: 'An inverse calculation of unimodular for polynomial matrices, example 1',
      job: {
        command: 'unimodular-inverse',
        source: lines('U = [s + 1, s + 2', '     s + 3, s + 4]'),
        values: { method: 'recursion' },
      },
    },
    {
      title: 'Completing a row that has parameters',
      authors: 'Kontos and Pearson (1979)',
      source: 'Computation of a unimodular matrix, section 2',
      job: {
        command: 'complete',
        source: lines('% Every letter but s is a symbolic parameter.', 'P = [1 + a*s^2, b*s^2]'),
        values: { method: 'feedback' },
      },
    },
    {
      title: 'A common factor under noise',
      authors: 'Fazzi, Guglielmi and Markovsky',
      source:
        'Computing approximate common factors of matrix polynomials, the experiment of section 5',
      job: {
        command: 'approximate-gcd',
        source: lines(
          '% The paper prints no data. This pair has the',
          '% left factor F until the noise is added.',
          'F = [s + 1, 1; -1, s + 2]',
          'noiseA = [0.02, -0.01s; 0.03s, -0.02]',
          'noiseB = [-0.01s, 0.02; 0.01, 0.03s]',
          '',
          'A = F*[s^2 + 3, s; 1, s^2 - 2s] + noiseA',
          'B = F*[2s^2 - 1, 3; s + 1, s^2 + 4] + noiseB',
        ),
        values: { degree: '1', side: 'left', method: 'ode' },
      },
    },
  ],
};
