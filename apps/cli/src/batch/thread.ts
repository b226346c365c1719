import { Worker } from 'node:worker_threads';
import { PolymatError } from '@polymat/poly-core';
import { codeOf } from '../io/system-error.js';
import { outOfMemory } from '../request/supervise.js';
import { refuseLine, type BatchSettings } from './answer-line.js';
import type { Line } from './lines.js';

/** A worker thread that starts when it is needed, and again after it has died. */
export class Thread {
  private worker?: Worker;

  constructor(private readonly settings: BatchSettings) {}

  /** If the worker dies, the lines are tried one by one, so that only the guilty one is refused. */
  async answer(lines: readonly Line[]): Promise<string> {
    try {
      return await this.send(lines);
    } catch (error) {
      if (lines.length === 1) return refuseLine(lines[0], error);
      let answers = '';
      for (const line of lines) answers += await this.answer([line]);
      return answers;
    }
  }

  stop(): void {
    void this.worker?.removeAllListeners('exit').terminate();
  }

  private send(lines: readonly Line[]): Promise<string> {
    const worker = (this.worker ??= this.start());
    return new Promise((resolve, reject) => {
      let cause: unknown;
      const onError = (error: unknown): void => void (cause = error);
      const onExit = (): void => reject(deathOfWorker(cause));
      worker.once('error', onError).once('exit', onExit);
      worker.once('message', (answers: string) => {
        worker.off('error', onError).off('exit', onExit);
        resolve(answers);
      });
      worker.postMessage(lines);
    });
  }

  private start(): Worker {
    const worker = new Worker(new URL('../bin/worker.js', import.meta.url), {
      workerData: this.settings,
    });
    // An error between two requests costs none, since the next one starts a new worker.
    return worker.on('error', () => undefined).on('exit', () => (this.worker = undefined));
  }
}

function deathOfWorker(cause: unknown): PolymatError {
  if (codeOf(cause) === 'ERR_WORKER_OUT_OF_MEMORY') return outOfMemory();
  const detail = cause instanceof Error ? `: ${cause.message}` : '.';
  return new PolymatError('internal', `The worker thread died on this request${detail}`);
}
