import { requireNoMisspeltOptions, type Outcome } from '@polymat/poly-core';
import { describeOutcome } from '../document/describe.js';
import { DETAIL_OPTIONS } from '../document/printing.js';
import { entryLines } from './entries.js';
import { paint, styleOf, wrap, type TextOptions } from './style.js';

/** An outcome for a person at a terminal. Its warnings are left to the caller. */
export function renderText(outcome: Outcome, options: TextOptions = {}): string {
  requireNoMisspeltOptions('renderText', options, [...DETAIL_OPTIONS, 'width', 'colour']);
  const style = styleOf(options, outcome.settings);
  const { heading, verdicts, entries, closing } = describeOutcome(outcome);
  const paragraphs = [
    verdicts.flatMap(({ text, tone }) =>
      wrap(text, style.width).map((line) => paint(line, tone, style)),
    ),
    entries.flatMap((entry) => entryLines(entry, style)),
    [heading, ...wrap(closing, style.width)].map((line) => paint(line, 'faint', style)),
  ];
  const texts = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.join('\n'));
  return `${texts.join('\n\n')}\n`;
}
