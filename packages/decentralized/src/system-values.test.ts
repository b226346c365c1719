import {
  characteristicPolynomial,
  feedback,
  isStable,
  polynomial,
  Q,
  R,
  series,
  system,
  timebaseOf,
  transferMatrix,
} from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import {
  checkFixedModes,
  decentralizedPlace,
  fixedModes,
  pairings,
  reduceChannel,
} from './index.js';
import { ask, refusal } from './plugin.fixtures.js';

/** The mode at −2 is fixed. */
const TRIANGULAR = '[1/(z-1/2), 1/(z+2); 0, 1/z]';
const COUPLED = '[1/(s-1), 1/(s+2); 1/(s+3), 1/(s+2)]';
const CHANNELS = '[-8*(2*s^3+3*s^2+7*s+3), (s+1)*(s+2); -(s+3)*(s+4), 1] / ((s-1)*(s-2)*(s-3))';
const POLES = [-4, '-1+i', '-1-i'];
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const refused = (code) => expect.objectContaining({ code });

describe.each([Q, R])('the time of a plant in $name', (field) => {
  it.each([transferMatrix(field, TRIANGULAR), system(TRIANGULAR, { field }).toStateSpace()])(
    'decides whether a fixed mode is stable, unless an option does',
    (G) => {
      const found = fixedModes(G);
      expect(found.stabilizable).toBe(false);
      expect(checkFixedModes(G, found).every(({ holds }) => holds)).toBe(true);
      expect(pairings(G).pairings[0].stabilizable).toBe(false);
      expect(() => reduceChannel(G)).toThrow(refused('no-solution'));
      expect(fixedModes(G, { time: 'continuous' }).stabilizable).toBe(true);
      expect(pairings(G, { time: 'continuous' }).pairings[0].stabilizable).toBe(true);
    },
  );

  it('goes on to a design, which closes a stable loop as it is', () => {
    const G = system(COUPLED.replaceAll('s', 'z'), { field, sampleTime: 0.5 }).toStateSpace();
    const design = decentralizedPlace(G, { poles: [0.1, '1/5+i/5', '1/5-i/5'] });
    expect(timebaseOf(design)).toEqual({ time: 'discrete', sampleTime: 0.5 });
    expect(design.placed).toBe(true);
    expect(isStable(characteristicPolynomial(feedback(G, design).A), 'discrete')).toBe(true);
  });

  it('goes on to a reduced channel', () => {
    const { K, G } = reduceChannel(system(CHANNELS.replaceAll('s', 'z'), { field }));
    for (const part of [K, G]) expect(timebaseOf(part).time).toBe('discrete');
  });

  it('must be that of Gd', () => {
    const G = system('1/(s+1)', { field });
    const { H } = decentralizedPlace(G, { poles: [-2], Gd: system('1/(s+3)', { field }) });
    expect(H.equals(transferMatrix(field, '(s+1)/(s+3)'))).toBe(true);
    expect(() => decentralizedPlace(G, { poles: [-2], Gd: '1/(z+3)' })).toThrow(
      'The plant is in continuous time, but Gd is in discrete time.',
    );
  });
});

it('plain poles and factors mean what they do in a request', () => {
  const { K } = decentralizedPlace(system(COUPLED), { poles: POLES });
  expect(K.toStrings()).toEqual(ask('decentralized-place', { G: COUPLED, poles: POLES }).K);
  const { cancelled } = reduceChannel(system(CHANNELS), { cancel: '(s+1)*(s+2)*(s+3)' });
  expect(polynomial(Q, '(s+1)*(s+2)*(s+3)').divides(cancelled)).toBe(true);
  for (const poles of [undefined, [null], [-1, -2, '-1+i']])
    expect(() => decentralizedPlace(system(COUPLED), { poles })).toThrow(refused('bad-input'));
});

describe.each([fixedModes, pairings, reduceChannel, decentralizedPlace])('$name', (run) => {
  const options = { poles: [...POLES, -5] };

  it('warns of a mode that series hid', () => {
    const lagged = series(system('[1/(s-5), 0; 0, 1]'), system('[s-5, 0; 0, 1]'));
    expect(codes(run(series(lagged, system(COUPLED)), options))).toContain('unstable-cancellation');
    expect(codes(run(system(COUPLED), options))).not.toContain('unstable-cancellation');
  });

  it('refuses a misspelt option, a delay that it cannot take, and what is no system', () => {
    expect(() => run(system(COUPLED), { ...options, tmie: 'discrete' })).toThrow('mean time?');
    if (run !== pairings) expect(() => run(system('exp(-s)/s'), options)).toThrow('A delay is not');
    expect(() => run({}, options)).toThrow('A system is needed');
  });
});

describe('in an outside field with an embedding', () => {
  const request = { G: '[1/(s+1), 1/(s-sqrt2); 0, 1/(s+2)]', field: 'Q(sqrt2)' };

  it.each(['auto', 'minors', 'rank', 'random-feedback'])('%s finds the mode √2', (method) => {
    const { modes, stabilizable } = ask('fixed-modes', { ...request, method });
    expect(modes[0].re).toBeCloseTo(Math.SQRT2, 12);
    expect(stabilizable).toBe(false);
  });

  it('pairings tells which pairing moves it', () => {
    expect(ask('pairings', request).stabilizableCount).toBe(1);
  });

  it('the designs say what the field lacks', () => {
    expect(refusal('decentralized-place', { ...request, poles: POLES })).toMatch(
      /^unsupported-field: .* rational parts/,
    );
    expect(refusal('reduce-channel', request)).toMatch(/^unsupported-field: .* factored/);
  });
});
