import { Cancelled, Engine } from './engine/engine.js';
import type { Job } from './protocol/job.js';
import { Refused, type Problem } from './protocol/protocol.js';

const PAUSE_MILLISECONDS = 600;

/** Reads the input in each pause of typing. It has its own worker, to wait for no long job. */
export class LiveCheck {
  private readonly engine = new Engine();
  private timer?: number;
  /** Counts the edits, so that a verdict on an earlier text is dropped. */
  private edition = 0;

  constructor(private readonly onVerdict: (problem?: Problem) => void) {}

  schedule(readJob: () => Job): void {
    this.stop();
    this.timer = window.setTimeout(() => void this.check(readJob()), PAUSE_MILLISECONDS);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.edition++;
  }

  private async check(job: Job): Promise<void> {
    const { edition } = this;
    let problem: Problem | undefined;
    this.engine.cancel();
    try {
      await this.engine.call('check', job);
    } catch (error) {
      if (error instanceof Refused) problem = error.problem;
      else if (!(error instanceof Cancelled)) throw error;
    }
    if (edition === this.edition) this.onVerdict(problem);
  }
}
