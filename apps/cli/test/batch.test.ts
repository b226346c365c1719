import { expect, it } from 'vitest';
import { folderWith, polymat, UNRULY_PLUGIN } from './polymat.fixtures.js';

const det = (k: number) => JSON.stringify({ command: 'det', A: `[s, ${k}; 1, 1]` });
const summarize = (stdout: string) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
    .map(({ result, error, line }) => result?.det ?? `${error.code} in line ${line}`);

it.each(['1', '3'])('keeps the order of the lines with %s jobs', (jobs) => {
  const numbers = Array.from({ length: 500 }, (_, k) => k + 1);
  const { stdout } = polymat(['batch', '--jobs', jobs], { input: numbers.map(det).join('\n') });
  expect(summarize(stdout)).toEqual(numbers.map((k) => `s - ${k}`));
});

it('lets no bad line spoil another', () => {
  const cwd = folderWith({ 'unruly.mjs': UNRULY_PLUGIN });
  const bad = ['{"command": ', '[1]', '{"command": "die", "p": 1}', '{"command": "spin", "p": 1}'];
  const input = [det(1), det(2), det(3), '', ...bad, `"${'x'.repeat(6000)}"`, det(4)].join('\n');
  const flags = [
    '--plugin',
    './unruly.mjs',
    '--jobs',
    '1',
    '--timeout',
    '3',
    '--limit',
    'size=5000',
  ];
  const { status, stdout } = polymat(['batch', ...flags], { cwd, input });
  expect(status).toBe(0);
  expect(summarize(stdout)).toEqual([
    's - 1',
    's - 2',
    's - 3',
    'parse in line 5',
    'bad-input in line 6',
    'internal in line 7',
    'limit in line 8',
    'limit in line 9',
    's - 4',
  ]);
});

it.each(['utf8', 'utf16le'] as const)('reads %s with a mark and any line ends', (encoding) => {
  const input = Buffer.from(`\ufeff${det(1)}\r\n${det(2)}\r${det(3)}\r\n`, encoding);
  expect(summarize(polymat(['batch'], { input }).stdout)).toEqual(['s - 1', 's - 2', 's - 3']);
});
