import type { Job } from '../protocol/job.js';
import type { Heading } from '../ui/result-view.js';

export interface Example {
  readonly title: string;
  readonly authors?: string;
  /** The title of the paper, and the place in it. */
  readonly source: string;
  readonly job: Job;
}

export interface Shelf {
  readonly subject: string;
  readonly examples: readonly Example[];
}

export function headingOf({ title, authors, source }: Example): Heading {
  return { title, source: authors ? `${authors}: ${source}` : source };
}

/** The text for the editor. */
export function lines(...texts: string[]): string {
  return `${texts.join('\n')}\n`;
}
