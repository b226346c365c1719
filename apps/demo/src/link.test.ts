import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fragmentOf, holdsJob, jobOf } from './link.js';

const pack = (json: string) => `#request=${deflateSync(json).toString('base64url')}`;
const JOB = { command: 'det', source: 'A = [s, 1; 0.1, λ]', values: { field: 'Q' }, options: {} };

describe('a link', () => {
  it('gives back any job', async () => {
    const text = fc.string({ unit: 'binary' });
    const jobs = fc.record({
      command: text,
      source: fc.oneof(text, fc.uint8Array()),
      fileName: fc.option(text, { nil: undefined }),
      values: fc.dictionary(text, text, { maxKeys: 3 }),
      options: fc.dictionary(text, text, { maxKeys: 3 }),
    });
    await fc.assert(
      fc.asyncProperty(jobs, async (job) => {
        const fragment = await fragmentOf(job);
        expect(fragment).toMatch(/^#request=[\w-]+$/);
        expect(await jobOf(fragment)).toEqual(job);
      }),
      { numRuns: 30 },
    );
  });

  it('of version 1 stays readable', async () => {
    const stored =
      '{"version":1,"command":"det","values":{"field":"Q"},"text":"A = [s, 1; 0.1, λ]"}';
    expect(await jobOf(pack(stored))).toEqual(JOB);
  });

  it('is told from any other fragment', () => {
    expect(['', '#top', pack('{}')].map(holdsJob)).toEqual([false, false, true]);
  });

  it('is refused if it was cut short or changed', async () => {
    const whole = await fragmentOf(JOB);
    const changed = whole.slice(0, 30) + (whole[30] === 'A' ? 'B' : 'A') + whole.slice(31);
    for (const fragment of [whole.slice(0, -5), changed, '#request=', '#request=<b>']) {
      await expect(jobOf(fragment)).rejects.toThrow('damaged');
    }
  });

  it.each([
    'null',
    '[1]',
    '{"version":1,"command":"det"}',
    '{"version":1,"command":["det"],"text":""}',
    '{"version":1,"command":"det","text":"","values":{"field":{}}}',
  ])('is refused if it holds %s', async (json) => {
    await expect(jobOf(pack(json))).rejects.toThrow('damaged');
  });

  it('is refused if it comes from a later version', async () => {
    await expect(jobOf(pack('{"version":2}'))).rejects.toThrow('newer version');
  });

  it('is neither made nor read past its size', async () => {
    const source = ' '.repeat(20_000_001);
    expect(await fragmentOf({ command: 'det', source })).toBeUndefined();
    const stored = JSON.stringify({ version: 1, command: 'det', text: source });
    await expect(jobOf(pack(stored))).rejects.toThrow('damaged');
  });
});
