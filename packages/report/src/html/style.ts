import { KATEX_STYLE } from './katex.generated.js';

const OWN_STYLE = `
.report { --good: light-dark(#0a7046, #5fd3a0); --bad: light-dark(#b3261e, #ff9188);
  --rule: color-mix(in srgb, currentColor 16%, transparent);
  --faint: color-mix(in srgb, currentColor 68%, transparent);
  font-variant-numeric: tabular-nums; line-height: 1.5; }
.report .heading, .report footer { color: var(--faint); font-size: 0.875rem; margin: 0; }
.report footer { border-top: 1px solid var(--rule); margin-top: 1.5rem; padding-top: 0.75rem; }
.report .verdicts { list-style: none; margin: 0.75rem 0 1.5rem; padding: 0; font-size: 1.125rem; }
.report .verdicts li { border-left: 4px solid var(--rule); margin: 0.3rem 0; padding-left: 0.7rem; }
.report .verdicts li::first-letter { text-transform: uppercase; }
.report .verdicts .good { border-color: var(--good); }
.report .verdicts .bad { border-color: var(--bad); }
.report .verdicts .warning { border-color: #e69f00; font-size: 0.9375rem; }
.report figure { margin: 1.5rem 0; break-inside: avoid; }
.report figcaption { font-weight: 600; margin-bottom: 0.5rem; }
.report .charts { display: grid; gap: 0.75rem;
  grid-template-columns: repeat(var(--columns), minmax(0, max-content)); }
.report .chart { width: 30rem; max-width: 100%; }
.report .chart.square { width: 23.5rem; }
.report .chart.small { width: 18.75rem; }
.report dl { display: grid; grid-template-columns: fit-content(11rem) minmax(0, 1fr);
  gap: 0.75rem 1.25rem; align-items: baseline; margin: 0; }
.report dt { color: var(--faint); }
.report dt .katex { color: CanvasText; }
.report dd { margin: 0; overflow: auto hidden; padding: 0.15rem 0; position: relative; }
.report ol { margin: 0; padding-left: 2.75rem; }
.report ol > li { margin-bottom: 0.5rem; }
.report ol > li::marker { content: '(' counter(list-item) ')\\2003'; color: var(--faint); font-size: 0.8125rem; }
.report .roots { display: flex; flex-wrap: wrap; gap: 0 1.25rem; list-style: none; margin: 0; padding: 0; }
.report .roots + table { margin-top: 0.5rem; }
.report .outside, .report .boundary { color: var(--bad); font-weight: 600; }
.report table { border-collapse: collapse; white-space: nowrap; }
.report th { border-bottom: 1px solid var(--rule); color: var(--faint); font-weight: 400; text-align: left; }
.report th, .report td { padding: 0.05rem 1.5rem 0.05rem 0; }
.report summary { cursor: pointer; }
.report pre { font-size: 0.8125rem; max-height: 24rem; overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere; }
.report .katex { font-size: 1.1em; }
@media (max-width: 40rem) {
  .report .charts, .report dl { grid-template-columns: minmax(0, 1fr); }
  .report dl { gap: 0; }
  .report dd { margin-bottom: 0.75rem; }
}`;

/** The style sheet of `renderFragment`, with the fonts of its mathematics inside. */
export function reportStyle(): string {
  return KATEX_STYLE + OWN_STYLE;
}
