import { PolymatError, requireNoMisspeltOptions, type Outcome } from '@polymat/poly-core';
import { describeOutcome } from '../document/describe.js';
import { DETAIL_OPTIONS, detailOf, type DetailOptions } from '../document/printing.js';
import { drawChart } from '../plots/chart.js';
import { figuresOf, mainMapOf, type Figure } from '../plots/figures.js';
import { Markup, markup } from '../plots/markup.js';
import { entriesMarkup } from './entries.js';
import { reportStyle } from './style.js';

export interface HtmlOptions extends DetailOptions {
  /** Such as the name of the plant's file; the command's by default. */
  readonly title?: string;
}

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:";

/** An outcome as one page that needs no network and runs no script. */
export function renderHtml(outcome: Outcome, options: HtmlOptions = {}): string {
  requireNoMisspeltOptions('renderHtml', options, [...DETAIL_OPTIONS, 'title']);
  const { title = `polymat ${outcome.command.name}` } = options;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>
:root { color-scheme: light dark; font-family: system-ui, sans-serif; }
body { margin: 2rem auto; max-width: 62rem; padding: 0 1rem; }
h1 { font-size: 1.5rem; margin: 0 0 0.25rem; overflow-wrap: anywhere; }
${new Markup(reportStyle())}
</style>
</head>
<body>
<h1>${title}</h1>
${new Markup(renderFragment(outcome, options))}
</body>
</html>
`.source;
}

/** The same as one element, for a page of your own that has `reportStyle`. */
export function renderFragment(outcome: Outcome, options: DetailOptions = {}): string {
  requireNoMisspeltOptions('renderFragment', options, DETAIL_OPTIONS);
  const { heading, verdicts, entries, closing } = describeOutcome(outcome);
  const lines = [
    ...verdicts.map(({ tone, text }) => markup`<li class="${tone}">${text}</li>`),
    ...outcome.warnings.map(({ message }) => markup`<li class="warning">Warning: ${message}</li>`),
  ];
  const values = entriesMarkup(entries, detailOf(options, outcome.settings));
  const plots = plotsMarkup(outcome);
  // Of an analysis the plots say most. Any other command was asked for its values.
  const body = outcome.command.name === 'analyze' ? [plots, values] : [values, plots];
  return markup`<article class="report">
<p class="heading">${heading}</p>
<ul class="verdicts">${lines}</ul>
${body}
<footer>${closing}</footer>
</article>`.source;
}

/** The pole-zero map as an SVG file. Refuses an outcome without one with `bad-input`. */
export function renderSvg(outcome: Outcome): string {
  const map = mainMapOf(outcome);
  if (!map) {
    const message = `This answer of ${outcome.command.name} has no poles or roots in the complex plane to draw.`;
    throw new PolymatError('bad-input', message);
  }
  return `${drawChart(map).source.replace('<svg ', '<svg style="background: white" ')}\n`;
}

/** A result stands even where doubles cannot draw it. */
function plotsMarkup(outcome: Outcome): Markup {
  try {
    return markup`${figuresOf(outcome).map(figureMarkup)}`;
  } catch (error) {
    if (!(error instanceof PolymatError)) throw error;
    return markup`<p class="heading">No plots: ${error.message}</p>`;
  }
}

function figureMarkup({ caption, columns, charts }: Figure): Markup {
  return markup`<figure>${caption && markup`<figcaption>${caption}</figcaption>`}
<div class="charts" style="--columns: ${columns}">${charts.map(drawChart)}</div></figure>\n`;
}
