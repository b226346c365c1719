import { availableParallelism } from 'node:os';
import { DEFAULT_LIMITS } from '@polymat/poly-core';
import { printOutput } from '../io/streams.js';
import type { BatchSettings } from './answer-line.js';
import { readLines } from './lines.js';
import { Pool } from './pool.js';

/** Prints an answer or a refusal for each line of the file, in order and in constant memory. */
export async function runBatch(
  file: string,
  jobs: number | undefined,
  settings: BatchSettings,
): Promise<void> {
  const pool = new Pool(jobs ?? availableParallelism(), settings, printOutput);
  const longest = settings.flags.limit?.size ?? DEFAULT_LIMITS.size;
  try {
    for await (const lines of readLines(file, longest)) await pool.submit(lines);
    await pool.finish();
  } finally {
    pool.stop();
  }
}
