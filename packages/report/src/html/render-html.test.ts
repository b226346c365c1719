import { expect, it } from 'vitest';
import { FLUTTER, outcomeOf } from '../outcome.fixtures.js';
import { renderFragment, renderHtml, renderSvg } from './index.js';

const titlesOf = (html: string) => [...html.matchAll(/<title>(.*?)<\/title>/g)].map((m) => m[1]);

it('an analysis has its three kinds of plot, and asks the network for nothing', () => {
  const page = renderHtml(outcomeOf('analyze', FLUTTER));
  expect(titlesOf(page)).toEqual([
    'polymat analyze',
    'Poles and zeros',
    'Singular values',
    'Input 1 to output 1',
  ]);
  expect(page).toContain('class="katex"');
  expect(page).not.toMatch(/<script|url\((?!data:)|(src|href)="(?!data:)|katex-error/);
});

it('a design shows the closed loop beside the open one, and a fit the model over its data', () => {
  expect(titlesOf(renderFragment(outcomeOf('place')))).toEqual(
    expect.arrayContaining(['Poles and zeros, open loop', 'Poles and zeros, closed loop']),
  );
  for (const command of ['realize-markov', 'realize-samples']) {
    expect(renderFragment(outcomeOf(command))).toContain('The model over the data');
  }
});

it.each([
  { G: '0' },
  { G: 's' },
  { G: '[1, 2; 3, 4]' },
  { G: '1/s^2' },
  { G: '1/(s + i)' },
  { G: '1/z^3' },
  { G: '1/(z - 1000)' },
  { G: '1/((s + 1e-8)*(s + 1e8))' },
  { G: '1/(s + 1)', field: 'GF(5)' },
  { G: '1/(s + 1)', field: 'R' },
])('draws the odd plant %j', (request) => {
  expect(renderFragment(outcomeOf('analyze', request))).not.toMatch(/NaN|Infinity|katex-error/);
});

it('poles that span many decades get logarithmic axes', () => {
  const map = (G: string) => renderSvg(outcomeOf('poles-zeros', { G }));
  expect(map('1/((s + 0.01)*(s + 1000))')).toContain('logarithmic');
  expect(map('1/((s + 1)*(s + 2))')).not.toContain('logarithmic');
});

it('text stays text', () => {
  const text = '</style><img src=x>"';
  const outcome = { ...outcomeOf('det'), warnings: [{ code: 'note', message: text }] };
  expect(renderHtml({ ...outcome, result: { [text]: text } }, { title: text })).not.toContain(
    '<img',
  );
});

it('an answer without roots has no map', () => {
  expect(() => renderSvg(outcomeOf('det'))).toThrow(expect.objectContaining({ code: 'bad-input' }));
});
