import {
  execute,
  feedback,
  Q,
  R,
  Registry,
  series,
  stateSpace,
  system,
  timebaseOf,
  transfer,
  transferMatrix,
} from '@polymat/poly-core';
import { rootTwoField } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  checkSystemInvariants,
  mcmillanDegree,
  plugin,
  polesZeros,
  smith,
  smithMcMillan,
  structure,
  systemInvariants,
} from './index.js';

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const refusal = (code, words = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(words) });

describe.each([Q, R])('the time of a system in $name', (field) => {
  const forms = {
    matrix: transferMatrix(field, '1/(z+2)'),
    value: system('1/(z+2)', { field }),
    model: stateSpace(field, { A: -2, B: 1, C: 1, sampleTime: 0.1 }),
    fraction: system({ Nr: 1, Dr: 'z+2' }, { field }),
    result: transfer(system('1/(z+2)', { field })),
    design: { controller: system('1/(z+2)', { field }) },
  };

  it.each(Object.entries(forms))('decides the verdicts on a %s, unless time is given', (_, G) => {
    expect(polesZeros(G).stable).toBe(false);
    expect(polesZeros(G, { time: 'continuous' }).stable).toBe(true);
    expect(mcmillanDegree(G).degree).toBe(1);
    const result = systemInvariants(G);
    expect(result.stable).toBe(false);
    expect(checkSystemInvariants(G, result).every(({ holds }) => holds)).toBe(true);
    expect(checkSystemInvariants(G, { ...result, stable: true }).every(({ holds }) => holds)).toBe(
      false,
    );
  });

  it('is discrete with the option sampleTime', () => {
    expect(polesZeros(transferMatrix(field, '1/(s+2)'), { sampleTime: 1 }).stable).toBe(false);
  });

  it('stays on the minimal model', () => {
    expect(timebaseOf(systemInvariants(forms.model).minimal.proper)).toEqual({
      time: 'discrete',
      sampleTime: 0.1,
    });
  });

  it('tells which of the modes that a connection has cancelled are unstable', () => {
    const cancelled = (s) =>
      series(system(`(${s}+2)/${s}`, { field }), system(`1/(${s}+2)`, { field }));
    for (const analyze of [polesZeros, systemInvariants]) {
      expect(codes(analyze(cancelled('z')))).toEqual(['unstable-cancellation']);
      expect(codes(analyze(cancelled('s')))).toEqual([]);
      expect(codes(analyze(cancelled('z').toStateSpace()))).toEqual(['unstable-cancellation']);
    }
  });
});

describe('the forms of a system value', () => {
  const G = system('[z, 1; 0, z - 1/2]', { sampleTime: 2 });

  it('keep its time', () => {
    const { S, U, V } = smith(G);
    expect(U.mul(G.G).mul(V).equals(S)).toBe(true);
    for (const M of [S, U, V, smithMcMillan(G).S]) expect(timebaseOf(M).sampleTime).toBe(2);
    expect(polesZeros(S).zeros.map(({ re }) => re)).toEqual([0, 0.5]);
  });

  it('come from plain values too', () => {
    expect(
      `${
        smith([
          ['s', 1],
          [0, 's'],
        ]).S
      }`,
    ).toBe('[1, 0; 0, s^2]');
  });

  it('are those of its transfer matrix', () => {
    const loop = feedback(system('1/s^2').toStateSpace(), system('2*s/(s+3)'));
    const orders = structure(loop).factors.map(({ factor, poleOrders }) => [
      `${factor}`,
      poleOrders,
    ]);
    expect(Object.fromEntries(orders)).toEqual({ s: [1], 's + 1': [1], 's + 2': [1], 's + 3': [] });
  });
});

describe.each([smith, smithMcMillan, mcmillanDegree, polesZeros, structure, systemInvariants])(
  '$name',
  (analyze) => {
    it('refuses delays, and what is no system', () => {
      expect(() => analyze(system('exp(-s)/s'))).toThrow(refusal('bad-input', /pade/));
      expect(() => analyze({})).toThrow(refusal('bad-input', /A system is needed/));
    });
  },
);

it.each([
  [smith, 'transform', 'transforms'],
  [smithMcMillan, 'Transforms', 'transforms'],
  [mcmillanDegree, 'methd', 'method'],
  [polesZeros, 'tiem', 'time'],
  [structure, 'metod', 'method'],
  [systemInvariants, 'sampletime', 'sampleTime'],
])('$name refuses a misspelt option, and ignores a foreign one', (analyze, given, meant) => {
  expect(() => analyze(system('s'), { [given]: 1 })).toThrow(
    refusal('bad-input', new RegExp(`mean ${meant}`)),
  );
  expect(analyze(system('s'), { colour: 1 })).toEqual(analyze(system('s')));
});

describe('in an outside field', () => {
  const field = rootTwoField();
  const registry = new Registry([
    plugin,
    { name: 'outside', contract: 1, fields: [{ name: field.name, resolve: () => field }] },
  ]);
  const run = (command, request) =>
    execute(registry, command, { field: field.name, ...request }).result;
  const G = '[(s - sqrt2)/(s^2 - 2), 1/(s + 1); 0, (s + 1 - sqrt2)/(s + sqrt2)]';

  it.each(['auto', 'smith', 'numerator'])('%s finds roots and verdicts', (method) => {
    const { poles, stable, minimumPhase } = run('poles-zeros', { G, method });
    expect(poles.map(({ multiplicity }) => multiplicity)).toEqual([2, 1]);
    expect(poles[0].re).toBeCloseTo(-Math.SQRT2, 14);
    expect([stable, minimumPhase]).toEqual([true, false]);
  });

  it('warns of a hidden mode', () => {
    const model = system({ A: '[sqrt2, 0; 0, -1]', B: '[0; 1]', C: '[1, 1]' }, { field });
    expect(codes(polesZeros(model))).toEqual(['unstable-cancellation']);
    expect(run('poles-zeros', model.toJSON()).inputDecouplingZeros[0].re).toBeCloseTo(
      Math.SQRT2,
      14,
    );
  });

  it('gives the degree and the forms', () => {
    for (const method of ['auto', 'smith', 'minors', 'hankel'])
      expect(run('mcmillan-degree', { G, method }).degree).toBe(3);
    expect(run('smith-mcmillan', { G }).denominators.map(({ degree }) => degree)).toEqual([2, 1]);
    expect(
      run('smith', { A: '[s - sqrt2, 0; 0, s^2 - 2]' }).invariants.map(({ degree }) => degree),
    ).toEqual([1, 2]);
  });

  it('refuses what needs another capability', () => {
    expect(() => run('structure', { G })).toThrow(refusal('unsupported-field', /factored/));
    expect(() => run('poles-zeros', { G, method: 'staircase' })).toThrow(
      refusal('unsupported-field', /floating point/),
    );
  });

  it('goes by capabilities, whatever the name is', () => {
    expect(
      structure(transferMatrix({ ...Q, name: 'Rationals' }, '1/(s^2 - 1)')).factors,
    ).toHaveLength(2);
    expect(() => structure(transferMatrix({ ...field, name: 'Q' }, '1/s'))).toThrow(
      refusal('unsupported-field'),
    );
  });
});
