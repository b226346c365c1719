import { lines, type Shelf } from './example.js';

export const DECENTRALIZED: Shelf = {
  subject: 'Decentralized control',
  examples: [
    {
      title: 'Pole placement by two single loops',
      authors: 'Al-Hamadi (1988)',
      source: 'Decentralized pole placement using polynomial matrix fractions, example 3.9.1',
      job: {
        command: 'decentralized-place',
        source: lines(
          'q = (s + 2)*(s - 1.5)',
          '',
          'G = [5*(s + 0.2), s^2 + 2.5s + 2.5',
          '     7s - 10,     s^2 - 0.5s - 1  ] / q',
        ),
        values: { poles: '[-1, -2+i, -2-i]', method: 'one-row' },
      },
    },
    {
      title: 'One channel lowers the order that the other sees',
      authors: 'Anderson and Linnemann',
      source:
        'Control of decentralized systems with distributed controller complexity, example 3.1',
      job: {
        command: 'reduce-channel',
        source: lines(
          'q = (s - 1)*(s - 2)*(s - 3)',
          '',
          'G = [-8*(2s^3 + 3s^2 + 7s + 3), (s + 1)*(s + 2)',
          '     -(s + 3)*(s + 4),          1] / q',
        ),
        values: { cancel: '(s + 2)*(s + 3)*(s + 4)', method: 'least-order' },
      },
    },
  ],
};
