import type { Progress } from '@polymat/poly-core';
import { byId } from './dom.js';

/** Most jobs end before the first tick, and so show no progress at all. */
const TICK_MILLISECONDS = 250;

/** The line of the Run button: progress and Cancel during the work, and a status after it. */
export class RunBar {
  private timer?: number;
  private started = 0;
  private progress?: Progress;

  get isBusy(): boolean {
    return this.timer !== undefined;
  }

  start(): void {
    clearInterval(this.timer);
    this.started = performance.now();
    this.progress = undefined;
    this.timer = window.setInterval(() => this.tick(), TICK_MILLISECONDS);
    this.say('');
    this.markBusy();
  }

  report(progress: Progress): void {
    this.progress = progress;
  }

  stop(status: string): void {
    clearInterval(this.timer);
    this.timer = undefined;
    const cancel = byId('cancel', 'button');
    if (document.activeElement === cancel) byId('run', 'button').focus();
    cancel.hidden = byId('work', 'div').hidden = true;
    this.say(status);
    this.markBusy();
  }

  say(status: string): void {
    byId('status', 'span').textContent = status;
  }

  elapsed(): string {
    const milliseconds = performance.now() - this.started;
    return milliseconds < 1000
      ? `${Math.ceil(milliseconds)} ms`
      : `${(milliseconds / 1000).toFixed(1)} s`;
  }

  private markBusy(): void {
    byId('result', 'section').setAttribute('aria-busy', String(this.isBusy));
    byId('actions', 'div').inert = this.isBusy;
  }

  private tick(): void {
    const { stage, done = 0, total } = this.progress ?? {};
    const count = total ? `${done} of ${total}` : `${done}`;
    const work = stage === undefined ? '' : `, ${stage}: ${count}`;
    byId('stage', 'span').textContent = this.elapsed() + work;
    const bar = byId('progress', 'progress');
    if (total) bar.value = done / total;
    else bar.removeAttribute('value');
    byId('cancel', 'button').hidden = byId('work', 'div').hidden = false;
  }
}
