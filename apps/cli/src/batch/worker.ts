// The entry of a worker thread. It answers each list of lines with one text.
import { parentPort, workerData } from 'node:worker_threads';
import { loadRegistry } from '../plugins/registry.js';
import { answerLine, type BatchSettings } from './answer-line.js';
import type { Line } from './lines.js';

const settings = workerData as BatchSettings;
const registry = await loadRegistry(settings.pluginNames);

parentPort?.on('message', (lines: Line[]) => {
  parentPort?.postMessage(lines.map((line) => answerLine(registry, line, settings)).join(''));
});
