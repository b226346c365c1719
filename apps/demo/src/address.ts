import { fragmentOf } from './link.js';
import type { Job } from './protocol/job.js';

/** Keeps the job that was run last in the address, so that Back returns to the one before. */
export class Address {
  job?: Job;
  private isRestoring = false;

  /** Runs a step that starts the job of the present address, which then stays as it is. */
  restore<Value>(start: () => Value): Value {
    this.isRestoring = true;
    try {
      return start();
    } finally {
      this.isRestoring = false;
    }
  }

  async record(job: Job): Promise<void> {
    this.job = job;
    if (this.isRestoring) return;
    const fragment = (await fragmentOf(job)) ?? '';
    if (job !== this.job || fragment === location.hash) return;
    history.pushState(null, '', location.pathname + location.search + fragment);
  }

  async link(): Promise<string> {
    const fragment = this.job && (await fragmentOf(this.job));
    if (!fragment) throw new Error('This input is too large for a link. Share its file instead.');
    return new URL(fragment, location.href).href;
  }
}
