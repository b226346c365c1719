import { readFileSync } from 'node:fs';
import { BUILT_IN_PLUGINS } from '@polymat/cli';
import { execute, toAnswer } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import type { Job } from '../protocol/job.js';
import { problemOf } from './problem.js';
import { registry } from './registry.js';
import { createService } from './service.js';

const service = createService();
const { commands } = service.catalogue();

function answerOf(job: Job) {
  service.run(job);
  return JSON.parse(String(service.write('json')));
}

function refusalOf(step: () => unknown) {
  try {
    step();
  } catch (error) {
    return problemOf(error);
  }
  throw new Error('It was not refused.');
}

describe('the catalogue', () => {
  it('has the plugins of the command line', () => {
    expect(registry.plugins).toEqual(BUILT_IN_PLUGINS);
  });

  it.each(commands)('enters the example of $name as it is defined', ({ name, example, fields }) => {
    const defined = toAnswer(execute(registry, name, registry.command(name).example));
    expect(answerOf(example).result).toEqual(defined.result);
    const shown = [...fields, ...service.catalogue().settings].map((field) => field.name);
    expect(shown).toEqual(expect.arrayContaining(Object.keys(example.values)));
  });
});

describe('a problem', () => {
  const place = { command: 'place', source: '% A lag\nG = 1/(s + 1)' };

  it.each([
    ['in a script', { command: 'det', source: 'x = 1\nA = [s, 2 ? 3]' }, { line: 2, column: 11 }],
    ['inside JSON', { command: 'det', source: '{\n "A": [["s +* 1"]]}' }, { line: 2, column: 3 }],
  ])('%s has its place in the editor', (_, job, location) => {
    expect(refusalOf(() => service.run(job))).toMatchObject({ location });
    expect(refusalOf(() => service.check(job))).toMatchObject({ location });
  });

  it.each([
    ['poles', { ...place, values: { poles: '[-1, -2 +* 3]' } }],
    ['count', { ...place, command: 'markov' }],
    ['method', { ...place, values: { method: 'guess' } }],
    ['field', { ...place, values: { field: 'Z' } }],
    ['digits', { ...place, options: { digits: '0' } }],
  ])('of %s has its place in that field', (field, job) => {
    const problem = refusalOf(() => service.run(job));
    expect([problem.field, problem.location]).toEqual([field, undefined]);
  });

  it('of a value has the place of its assignment', () => {
    const job = { command: 'smith', source: 'A = 1\n A = [A/s]' };
    expect(refusalOf(() => service.run(job)).location).toEqual({ line: 2, column: 2 });
  });

  it('points to the option that would help', () => {
    const job = { command: 'transfer', source: 'G = exp(-2*s)' };
    expect(refusalOf(() => service.run(job)).field).toBe('pade');
    expect(answerOf({ ...job, options: { pade: '1' } }).result.G).toEqual([['(-s + 1)/(s + 1)']]);
  });

  it('leaves no earlier result to be copied', () => {
    service.run({ command: 'det', source: '[s]' });
    refusalOf(() => service.run({ command: 'det', source: '[s, 1]' }));
    expect(() => service.write('latex')).toThrow('no result');
  });
});

describe('a file', () => {
  const empty = { command: 'analyze', source: '' };

  it('goes to the editor as text, whatever its encoding', () => {
    const bytes = Buffer.from('\ufeffG = 1/(s − 1)\r\n', 'utf16le');
    expect(service.open(empty, bytes, 'g.txt').source).toBe('G = 1/(s − 1)\n');
  });

  it('stays bytes if it is a MAT file', () => {
    service.run({ command: 'realize', source: 'G = 1/(s + 2)' });
    const bytes = service.write('mat') as Uint8Array;
    const job = service.open(empty, bytes, 'g.mat');
    expect(job.source).toBe(bytes);
    expect(answerOf(job).result.poles).toMatchObject([{ re: -2 }]);
  });

  it.each([
    ['filter-sweep.csv', 'realize-samples'],
    ['heater-impulse.csv', 'realize-markov'],
    ['dc-motor.tex', 'analyze'],
  ])('such as %s opens in %s', (name, command) => {
    const bytes = readFileSync(new URL(`../../../../examples/${name}`, import.meta.url));
    expect(answerOf(service.open(empty, bytes, name)).command).toBe(command);
  });
});

describe('sending on', () => {
  const takersOf = (part: string) =>
    service.offers().find((offer) => offer.part === part)?.commands;

  it('keeps the field, the variable and the sample time', () => {
    const values = { field: 'GF(5)', sampleTime: '0.1' };
    service.run({ command: 'realize', source: 'G = 1/(z + 7)', values });
    expect(takersOf('')).toContain('transfer');
    const answer = answerOf(service.forward('', 'transfer'));
    expect(answer).toMatchObject({
      field: 'GF(5)',
      sampleTime: 0.1,
      result: { G: [['1/(z + 2)']] },
    });
  });

  it('takes one matrix, one polynomial or one model out of a result', () => {
    const sent = (job: Job, part: string, command: string) => {
      service.run(job);
      expect(takersOf(part)).toContain(command);
      return answerOf(service.forward(part, command)).result;
    };
    const plant = { command: 'analyze', source: 'G = 1/(s^2 - 1)' };
    expect(sent({ command: 'smith', source: '[s, k; 0, s]' }, 'S', 'rank').rank).toBe(2);
    expect(sent(plant, 'polePolynomial', 'roots').roots).toMatchObject([{ re: -1 }, { re: 1 }]);
    expect(sent(plant, 'realization', 'transfer').G).toEqual([['1/(s^2 - 1)']]);
  });

  it('offers nothing that a command cannot take', () => {
    service.run({ command: 'smith', source: '[s, 1; 0, s]' });
    expect(service.offers().map(({ part }) => part)).not.toContain('rank');
    expect(takersOf('S')).not.toContain('roots');
    expect(takersOf('') ?? []).not.toContain('analyze');
  });
});
