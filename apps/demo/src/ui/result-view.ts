import type { Problem } from '../protocol/protocol.js';
import { byId, element } from './dom.js';

export interface Heading {
  readonly title: string;
  /** Where the input comes from: a paper or a file. */
  readonly source?: string;
}

const REFUSAL_TITLES: Partial<Record<Problem['code'], string>> = {
  parse: 'The input cannot be read',
  'bad-input': 'The input needs a change',
  limit: 'The work is past a limit',
  internal: 'Something went wrong',
};

/** The report has escaped every text in it. It is the only markup that the page takes in. */
export function showReport(heading: Heading, report: string): void {
  showHeading(heading, true);
  byId('report', 'div').innerHTML = report;
}

export function showRefusal(heading: Heading, problem: Problem, goToPlace?: () => void): void {
  const [cause, ...excerpt] = problem.message.split('\n');
  const title = REFUSAL_TITLES[problem.code] ?? 'There is no answer to this request';
  const refusal = element(
    'div',
    { className: 'refusal', role: 'alert' },
    element('h3', {}, title, ' ', element('code', {}, problem.code)),
    element('p', {}, cause),
  );
  if (excerpt.length > 0) refusal.append(element('pre', {}, excerpt.join('\n')));
  if (goToPlace) refusal.append(element('button', { onclick: goToPlace }, 'Go to the place'));
  showHeading(heading, false);
  byId('report', 'div').replaceChildren(refusal);
}

export function showCancelled(heading: Heading): void {
  showHeading(heading, false);
  byId('report', 'div').replaceChildren(element('p', { className: 'empty' }, 'Cancelled.'));
}

/** On a narrow screen the result is below the form, and may be out of sight. */
export function revealResult(): void {
  const title = byId('result-title', 'h2');
  const { top } = title.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) title.scrollIntoView();
}

function showHeading({ title, source = '' }: Heading, hasResult: boolean): void {
  byId('result-title', 'h2').textContent = title;
  byId('result-source', 'p').textContent = source;
  byId('actions', 'div').hidden = !hasResult;
}
