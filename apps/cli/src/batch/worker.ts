import { parentPort, workerData } from 'node:worker_threads';
import { loadRegistry } from '../plugins/registry.js';
import { answerLine, type BatchSettings } from './answer-line.js';
import type { Line } from './lines.js';

/** The work of a worker thread: it answers each list of lines with one text. */
export async function serve(): Promise<void> {
  const settings = workerData as BatchSettings;
  const registry = await loadRegistry(settings.pluginNames);
  parentPort?.on('message', (lines: Line[]) => {
    parentPort?.postMessage(lines.map((line) => answerLine(registry, line, settings)).join(''));
  });
}
