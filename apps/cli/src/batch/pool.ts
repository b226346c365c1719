import { tabulate } from '@polymat/poly-core';
import type { BatchSettings } from './answer-line.js';
import type { Line } from './lines.js';
import { Thread } from './thread.js';

/** Quick requests travel in groups that take about this long, and slow ones alone. */
const GROUP_MILLISECONDS = 25;
/** How many groups each thread may finish while an earlier one is still unanswered. */
const GROUPS_AHEAD = 64;

/** Spreads lines over threads, and hands on their answers in the order of the lines. */
export class Pool {
  private readonly threads: readonly Thread[];
  private readonly idle: Thread[];
  private readonly waiting: { answers?: string }[] = [];
  private groupSize = 1;
  private failure?: { error: unknown };
  private wake = (): void => undefined;

  constructor(
    size: number,
    settings: BatchSettings,
    private readonly print: (answers: string) => void,
  ) {
    this.threads = tabulate(size, () => new Thread(settings));
    this.idle = [...this.threads];
  }

  /** Resolves once every line is with a thread, which keeps the reader from running ahead. */
  async submit(lines: readonly Line[]): Promise<void> {
    const room = GROUPS_AHEAD * this.threads.length;
    for (let start = 0; start < lines.length;) {
      await this.until(() => this.idle.length > 0 && this.waiting.length < room);
      const group = lines.slice(start, start + this.groupSize);
      start += group.length;
      void this.dispatch(this.idle.pop() as Thread, group);
    }
  }

  finish(): Promise<void> {
    return this.until(() => this.waiting.length === 0);
  }

  stop(): void {
    for (const thread of this.threads) thread.stop();
  }

  private async dispatch(thread: Thread, group: readonly Line[]): Promise<void> {
    const place: { answers?: string } = {};
    this.waiting.push(place);
    const started = performance.now();
    place.answers = await thread.answer(group);
    const fitting = (group.length * GROUP_MILLISECONDS) / (performance.now() - started);
    this.groupSize = Math.ceil(Math.min(fitting, 2 * this.groupSize));
    this.idle.push(thread);
    try {
      while (this.waiting[0]?.answers !== undefined)
        this.print(this.waiting.shift()?.answers ?? '');
    } catch (error) {
      this.failure = { error };
    }
    this.wake();
  }

  private async until(isReady: () => boolean): Promise<void> {
    while (!this.failure && !isReady()) await new Promise<void>((wake) => (this.wake = wake));
    if (this.failure) throw this.failure.error;
  }
}
