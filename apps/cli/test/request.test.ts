import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BIN, folderWith, polymat, UNRULY_PLUGIN } from './polymat.fixtures.js';

const resultOf = (run: { stdout: string }) => JSON.parse(run.stdout).result;

describe('a request', () => {
  const A = '[s, 1; 2, s]';

  it('comes as a file, a bare matrix, flags or standard input', () => {
    const cwd = folderWith({ 'a.json': JSON.stringify({ A }) });
    const runs = [
      polymat(['det', 'a.json', '--json'], { cwd }),
      polymat(['det', A, '--json']),
      polymat(['det', '--A', A, '--json']),
      polymat(['det', '-', '--json'], { input: A }),
      polymat(['det', '--json'], { input: A }),
    ];
    for (const run of runs) expect(resultOf(run)).toEqual({ det: 's^2 - 2' });
  });

  it('takes flags over its file, and an expression that starts with a sign', () => {
    const input = JSON.stringify({ A, field: 'GF(7)' });
    expect(resultOf(polymat(['det', '--field', 'GF(5)', '--json'], { input })).det).toBe('s^2 + 3');
    expect(resultOf(polymat(['det', '-s^2', '--json'])).det).toBe('-s^2');
  });

  it('may be an earlier answer', () => {
    const first = polymat(['transfer', '1/(z + 3)', '--field', 'GF(2)', '--Ts', '0.5', '--json']);
    const second = polymat(['transfer', '--json'], { input: first.stdout });
    expect(JSON.parse(second.stdout)).toMatchObject({
      field: 'GF(2)',
      sampleTime: 0.5,
      result: { G: [['1/(z + 1)']] },
    });
  });
});

describe('a refusal', () => {
  it.each([
    [['transfer', '--Nr', '1', '--Dr', '0'], 1, 'singular', 'Dr'],
    [['det', '[s, +]'], 2, 'parse', 'column'],
    [['det', 'plant.m'], 2, 'bad-input', 'no such file'],
    [['det', 's', '--feild', 'R'], 2, 'bad-input', '--field'],
    [['dett', 's'], 2, 'bad-input', 'det'],
    [['det', 's^9', '--limit', 'degree=8'], 2, 'limit', '--limit degree'],
  ])('of %j has its status and code', (words, status, code, cause) => {
    const run = polymat([...words, '--json']);
    expect(run.status).toBe(status);
    expect(JSON.parse(run.stdout).error).toEqual({ code, message: expect.stringContaining(cause) });
  });

  it('is one line for a bug, and for work that never polls', () => {
    const cwd = folderWith({ 'unruly.mjs': UNRULY_PLUGIN });
    const run = (...words: string[]) => polymat([...words, '--plugin', './unruly.mjs'], { cwd });
    expect(run('trip', 's').stderr).toMatch(/^polymat: This is a bug.*\n$/);
    expect(run('spin', 's', '--timeout', '0.1').stderr).toMatch(/^polymat: .*time limit.*\n$/);
  });

  it('is one line for a closed pipe', async () => {
    const child = spawn(process.execPath, [BIN, 'det', 's', '--json']);
    child.stdout.destroy();
    const [message] = await once(child.stderr, 'data');
    expect(String(message)).toMatch(/^polymat: .*pipe is closed.*\n$/);
  });

  it.runIf(existsSync('/dev/full'))('is one line for a full disk', () => {
    const run = polymat(['det', 's'], { stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'] });
    expect(run.stderr).toMatch(/^polymat: .*disk is full.*\n$/);
  });
});

describe('an output file', () => {
  it('is replaced by an answer, but not by a refusal', () => {
    const cwd = folderWith({ 'out.json': 'old' });
    const content = () => readFileSync(join(cwd, 'out.json'), 'utf8');
    polymat(['det', '1/0', '--output', 'out.json'], { cwd });
    expect(content()).toBe('old');
    polymat(['det', 's', '--output', 'out.json'], { cwd });
    expect(JSON.parse(content()).result).toEqual({ det: 's' });
    expect(readdirSync(cwd)).toEqual(['out.json']);
  });

  it('needs a known ending', () => {
    expect(polymat(['det', 's', '--output', 'out.xyz']).stderr).toContain('names no format');
  });
});

it('shows methods and an example in its help', () => {
  const { status, stdout } = polymat(['det', '--help']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Methods:[^]*bareiss[^]*Example:\n {2}polymat det --A/);
});

it('names the kernels in use', () => {
  expect(polymat(['--version']).stdout).toMatch(/^polymat \d\S+, with WebAssembly SIMD kernels\n$/);
  const env = { ...process.env, NODE_OPTIONS: '--jitless' };
  expect(polymat(['--version'], { env }).stdout).toContain('JavaScript kernels');
});

it('reads a JSON matrix in a flag', () => {
  const { stdout } = polymat(['det', '--A', '[["s + 1", 0.1], [1, "s"]]', '--json']);
  expect(JSON.parse(stdout).result.det).toBe('s^2 + s - 1/10');
});
