import { expect, it } from 'vitest';
import { createService } from '../service/service.js';
import { GALLERY, OPENING_EXAMPLE } from './gallery.js';

const service = createService();
const examples = GALLERY.flatMap((shelf) => shelf.examples);

/** A figure of each paper's example, by the start of its citation. */
const FIGURES = {
  Aljanaideh: { degree: 11 },
  Ito: { order: 9 },
  'Adukov and': { order: 5 },
  'Adukov (': { order: 3, controllabilityIndices: [1, 2] },
  Richardson: { order: 3, observabilityIndices: [1, 2] },
  'Basilio and': { order: 3 },
  Bitmead: { degree: 2, indices: [1, 2] },
  'Kase:': { inverse: [['-1/2*s - 2', '1/2*s + 1'], expect.anything()] },
  Kontos: { Q: [expect.anything()] },
  // The noise has a norm below 0.058, so some pair with a common factor is that near.
  Fazzi: { distance: expect.toSatisfy((distance) => distance > 0 && distance < 0.058) },
  'Kase (': {
    L: [
      ['z', '0'],
      ['-z^3 + 2*z^2', 'z^3'],
    ],
  },
  Sugimoto: {
    L: [
      ['1/5*z', '-2/5*z'],
      ['2*z^2 + z', 'z^2 - 2*z'],
    ],
  },
  'Kase and': { zeroPolynomial: 'z^4 + 10*z^3 + 35*z^2 + 50*z + 24' },
  Gibbens: { integrators: [2, 0, 0] },
  Moness: { order: 1, hiddenPolynomial: 's + 3' },
  Wang: { order: 1, relativeDegrees: [2, 2, 2] },
  'Basilio (': { determinant: '-6*s^6 - 35*s^5 - 31*s^4 - 160*s^3 - 134*s^2 - 68*s - 3' },
  Fragulis: { leadingPower: 1, recurrence: ['-2', '-1'] },
  'Karampetakis and': { rank: 2, exceptional: expect.stringContaining('s^81') },
  'Karampetakis (': { rank: 2, exceptional: expect.stringContaining('conj(z1)') },
  Vologiannidis: { pinv: [['(z1 + z2 + 1)/(z1 - 1)', '0'], expect.anything(), ['0', '0']] },
  Jones: { forcing: [['s^2'], ['s'], ['0']] },
  'Al-Hamadi': { placed: true, order: 1 },
  Anderson: { degree: 1, G: [['(-16*s - 8)/(s - 7)']] },
};

function resultOf(job) {
  service.run(job);
  return JSON.parse(String(service.write('json'))).result;
}

it('has 24 papers, each once', () => {
  expect(examples).toHaveLength(24);
  expect(new Set(examples.map(({ authors }) => authors)).size).toBe(24);
});

it.each(Object.entries(FIGURES))('has the figures of %s', (start, figures) => {
  const { job } = examples.find(({ authors }) => `${authors}:`.startsWith(start));
  expect(resultOf(job)).toMatchObject(figures);
});

it('opens on a plant whose zero moves as its comment says', () => {
  const { job } = OPENING_EXAMPLE;
  const source = String(job.source).replace('g1 = 0.4;  g2 = 0.35', 'g1 = 0.7;  g2 = 0.7');
  expect(resultOf(job).minimumPhase).toBe(false);
  expect(resultOf({ ...job, source }).minimumPhase).toBe(true);
});
