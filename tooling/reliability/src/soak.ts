// Runs the trials on fresh seeds, and goes on after a failure.
// Usage: npm run soak -- [MINUTES] [--only TRIAL,…] [--cases COUNT] [--seed FIRST]
import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import { createContext, Script } from 'node:vm';
import { seededRandom, withContext } from '@polymat/poly-core';
import { endings, PATIENCE_MILLISECONDS } from './ask.js';
import { longWork } from './long-work.js';
import { TRIALS as UNTIMED_TRIALS, type Trial } from './trials.js';

const TRIALS: Readonly<Record<string, Trial>> = { ...UNTIMED_TRIALS, 'long-work': longWork };

/** A case makes a dozen requests at most, so one that takes longer has missed a deadline. */
const HANG_MILLISECONDS = 15 * PATIENCE_MILLISECONDS;

// Only the watchdog of `vm` can stop a synchronous call.
const WORK = new Script('work()');
const watched = createContext();

interface Tally {
  readonly trial: string;
  cases: number;
  failures: number;
  seconds: number;
  /** The seconds of the slowest case, and its seed. */
  slowest: number;
  slowestSeed: number;
}

function runCase(tally: Tally, seed: number): void {
  const started = performance.now();
  try {
    watched.work = (): void => TRIALS[tally.trial](seededRandom({ seed }));
    // The watchdog skips every `finally` inside it. This one restores the enclosing context.
    withContext({}, () => WORK.runInContext(watched, { timeout: HANG_MILLISECONDS }));
  } catch (error) {
    tally.failures++;
    const { message, cause } = error as Error;
    const place = cause instanceof Error ? cause.stack?.split('\n').slice(1, 4) : undefined;
    console.log(`FAILED: npm run soak -- --only ${tally.trial} --seed ${seed} --cases 1`);
    console.log(`${[message, ...(place ?? [])].join('\n')}\n`);
  }
  const seconds = (performance.now() - started) / 1000;
  tally.cases++;
  tally.seconds += seconds;
  if (seconds > tally.slowest) Object.assign(tally, { slowest: seconds, slowestSeed: seed });
}

function numberOf(name: string, text: string): number {
  if (Number(text) >= 0) return Number(text);
  throw new Error(`${name} must be a number, not ${text}.`);
}

const text = { type: 'string' } as const;
const { values, positionals } = parseArgs({
  options: { only: text, cases: text, seed: text },
  allowPositionals: true,
});
const end = Date.now() + 60_000 * numberOf('The minutes', positionals[0] ?? '30');
const cases = numberOf('--cases', values.cases ?? 'Infinity');
const firstSeed = numberOf('--seed', values.seed ?? String(randomInt(2 ** 31)));
const tallies = (values.only?.split(',') ?? Object.keys(TRIALS)).map((trial): Tally => {
  if (!Object.hasOwn(TRIALS, trial)) throw new Error(`The trials are: ${Object.keys(TRIALS)}.`);
  return { trial, cases: 0, failures: 0, seconds: 0, slowest: 0, slowestSeed: firstSeed };
});

console.log(`Seeds from ${firstSeed}`);
while (Date.now() < end) {
  // Each trial gets the same time.
  const [next] = tallies.filter((t) => t.cases < cases).sort((a, b) => a.seconds - b.seconds);
  if (!next) break;
  runCase(next, firstSeed + next.cases);
}
const rounded = (seconds: number): number => Number(seconds.toFixed(1));
console.table(
  tallies.map((t) => ({ ...t, seconds: rounded(t.seconds), slowest: rounded(t.slowest) })),
);
console.log(`Requests: ${[...endings].map(([ending, count]) => `${count} ${ending}`).join(', ')}`);
process.exitCode = tallies.some(({ failures }) => failures > 0) ? 1 : 0;
