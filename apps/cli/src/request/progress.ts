import type { Progress } from '@polymat/poly-core';
import { printError, STANDARD_ERROR, terminalAt } from '../io/streams.js';

const QUIET_SECONDS = 1;
const ERASE_LINE = '\r\x1b[K';

/** One line on a terminal that tells how far long work has come. */
export class ProgressLine {
  private readonly started = Date.now();
  private isShown = false;

  show({ stage, done, total }: Progress): void {
    const seconds = (Date.now() - this.started) / 1000;
    if (seconds < QUIET_SECONDS || !terminalAt(STANDARD_ERROR)) return;
    const count = total === undefined ? `${done}` : `${done} of ${total}`;
    printError(`${ERASE_LINE}${seconds.toFixed(0)} s, ${stage}: ${count}`);
    this.isShown = true;
  }

  erase(): void {
    if (this.isShown) printError(ERASE_LINE);
  }
}
