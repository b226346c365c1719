import { lines, type Shelf } from './example.js';

export const INTERACTOR: Shelf = {
  subject: 'Interactors and decoupling',
  examples: [
    {
      title: 'The lower triangular interactor',
      authors: 'Kase (2005)',
      source: 'A simple derivation of lower triangular interactor matrix, example 2',
      job: {
        command: 'interactor',
        source: lines('G = [1/(z + 1), 1/(z + 2)', '     1/(z + 3), 1/(z + 4)]'),
        values: { method: 'pseudoinverse' },
      },
    },
    {
      title: 'An interactor that is all-pass',
      authors: 'Sugimoto, Liu and Inoue (1995)',
      source:
        'Parametrization of identity interactors and the discrete-time all-pass property, equation (29)',
      job: {
        command: 'interactor',
        source: lines(
          '% The plant is the inverse of the interactor (23).',
          'G = inv([z,          0',
          '         2z^2 + 5z,  z^2])',
        ),
        values: { form: 'all-pass', method: 'riccati' },
      },
    },
    {
      title: 'Making a leading coefficient regular',
      authors: 'Kase and Mutoh',
      source: 'Regularizing for polynomial matrices and its applications, example 1',
      job: {
        command: 'regularize',
        source: lines(
          'A = [ (z + 1)*(z + 2)^2,  -(z + 1)*(z + 2)*(z + 4)',
          '     -(z + 1)*(z + 3)*(z + 4),  (z + 3)^2*(z + 4)]',
        ),
        values: { method: 'pseudoinverse' },
      },
    },
    {
      title: 'The fewest integrators for a diagonal interactor',
      authors: 'Gibbens, Schwartz and Fu (1993)',
      source:
        'Achieving diagonal interactor matrix for multivariable linear systems with uncertain parameters, example 3.1',
      job: {
        command: 'diagonal-precompensator',
        source: lines(
          'G = [1/s,   2/s^3, 1/s^4',
          '     1/s^2, 1/s^2, 1/s^2',
          '     1/s^2, 1/s^4, 1/s^6]',
        ),
        values: { method: 'iteration' },
      },
    },
    {
      title: 'Decoupling with chosen poles',
      authors: 'Moness and Lantos (1983)',
      source: 'A precompensator design to achieve decoupling in the frequency domain, example 3',
      job: {
        command: 'decouple',
        source: lines(
          'G = [(s + 1)/s^2, (s + 2)/(s^2 + 1)',
          '     2/s,         (2s + 3)/(s^2 + 1)]',
        ),
        values: { poles: '[[-0.3, -0.5], [-1, -2]]' },
      },
    },
    {
      title: 'A precompensator of least order',
      authors: 'Wang (1970)',
      source: 'Design of precompensator for decoupling problem, its example',
      job: {
        command: 'precompensator',
        source: lines(
          'a = s + 1;  b = s + 2;  c = s + 3;',
          '',
          'G = [(2s + 3)/(a*b), 6/c,             1/b',
          '     0,              4/(b*c),         1/(a*c)',
          '     1/a,            3*(s + 5)/(a*c), 1/(2c)]',
        ),
        values: { method: 'wang', pole: '0' },
      },
    },
  ],
};
