// Runs the trials on fresh seeds, and goes on after a failure.
// Usage: npm run soak -- [MINUTES] [--only TRIAL,…] [--cases COUNT] [--seed FIRST]
import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import { createContext, Script } from 'node:vm';
import { seededRandom, withContext } from '@polymat/poly-core';
import { longWork } from './long-work.js';
import { endings, PATIENCE_MILLISECONDS } from './questions/ask.js';
import { TRIALS as UNTIMED_TRIALS, type Trial } from './trials.js';

const TRIALS: Readonly<Record<string, Trial>> = { ...UNTIMED_TRIALS, 'long-work': longWork };

const TURN_MILLISECONDS = 100;
/** A case makes a dozen requests at most, so one that takes longer has missed a deadline. */
const HANG_MILLISECONDS = 15 * PATIENCE_MILLISECONDS;

// Only the watchdog of `vm` can stop a synchronous call.
const WORK = new Script('work()');
const watched = createContext();

interface Tally {
  readonly trial: string;
  cases: number;
  failures: number;
  milliseconds: number;
}

/** Runs cases for a short turn, all under one watchdog, which is slow to start. */
function takeTurn(tally: Tally, firstSeed: number, cases: number): void {
  const started = performance.now();
  let seed = firstSeed;
  watched.work = (): void => {
    while (tally.cases < cases && performance.now() - started < TURN_MILLISECONDS) {
      seed = firstSeed + tally.cases++;
      try {
        TRIALS[tally.trial](seededRandom({ seed }));
      } catch (error) {
        reportFailure(tally, seed, error as Error);
      }
    }
  };
  try {
    // The watchdog skips every `finally` inside it. This one restores the enclosing context.
    withContext({}, () => WORK.runInContext(watched, { timeout: HANG_MILLISECONDS }));
  } catch (error) {
    reportFailure(tally, seed, error as Error);
  }
  tally.milliseconds += performance.now() - started;
}

function reportFailure(tally: Tally, seed: number, { message, cause }: Error): void {
  tally.failures++;
  const place = cause instanceof Error ? cause.stack?.split('\n').slice(1, 4) : undefined;
  console.log(`FAILED: npm run soak -- --only ${tally.trial} --seed ${seed} --cases 1`);
  console.log(`${[message, ...(place ?? [])].join('\n')}\n`);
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
  return { trial, cases: 0, failures: 0, milliseconds: 0 };
});

console.log(`Seeds from ${firstSeed}`);
while (Date.now() < end) {
  // Each trial gets the same time.
  const [next] = tallies
    .filter((t) => t.cases < cases)
    .sort((a, b) => a.milliseconds - b.milliseconds);
  if (!next) break;
  takeTurn(next, firstSeed, cases);
}
console.table(tallies, ['trial', 'cases', 'failures']);
console.log(`Requests: ${[...endings].map(([ending, count]) => `${count} ${ending}`).join(', ')}`);
process.exitCode = tallies.some(({ failures }) => failures > 0) ? 1 : 0;
