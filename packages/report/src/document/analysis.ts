import { Polynomial, type Settings } from '@polymat/poly-core';
import type { Analysis } from '../analyze/analyze.js';
import { contentOf } from './contents.js';
import { decouplingVerdict } from './decoupling.js';
import type { Document, Entry, Verdict } from './document.js';
import { fixedModesValues, fixedModesVerdicts } from './fixed-modes.js';
import { countRoots, phaseVerdict, stabilityVerdict } from './verdicts.js';
import { counted } from './words.js';

/** The modes that the transfer matrix hides, by the stem of their names in the result. */
const HIDDEN_MODES = {
  inputDecoupling: 'uncontrollable modes',
  outputDecoupling: 'unobservable modes',
  inputOutputDecoupling: 'modes that are both',
} as const;

/** An analysis on one screen: nothing is said twice, and what is absent is left out. */
export function describeAnalysis(
  analysis: Analysis<unknown>,
  settings: Settings,
): Pick<Document, 'verdicts' | 'entries'> {
  const entries = Object.entries(valuesOf(analysis))
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([label, value]) => ({ label, content: contentOf(value, settings) }));
  return { verdicts: verdictsOn(analysis, settings), entries: [...entries, ...notesOf(analysis)] };
}

function verdictsOn(analysis: Analysis<unknown>, settings: Settings): Verdict[] {
  const { inputs, outputs, rank, stable, minimumPhase, poles, zeros } = analysis;
  const order = orderOf(analysis);
  const stability = stable === null ? undefined : stabilityVerdict(stable, poles ?? [], settings);
  const isFullRank = rank === Math.min(inputs, outputs);
  const shape = [
    counted(inputs, 'input'),
    counted(outputs, 'output'),
    isFullRank ? 'full rank' : `rank only ${rank}`,
    analysis.proper ? 'proper' : 'improper',
  ];
  return [
    stability
      ? { ...stability, text: `${order}, ${stability.text}` }
      : { text: order, tone: 'neutral' },
    ...(minimumPhase === null ? [] : [phaseVerdict(minimumPhase, zeros ?? [], settings)]),
    { text: shape.join(', '), tone: isFullRank ? 'neutral' : 'bad' },
    ...(analysis.decoupling ? [decouplingVerdict(analysis.decoupling)] : []),
    ...fixedModesVerdicts(analysis, settings),
  ];
}

function orderOf({ degree, finiteDegree, states, realization }: Analysis<unknown>): string {
  const remarks = [];
  if (degree > finiteDegree) remarks.push(`${counted(degree - finiteDegree, 'pole')} at infinity`);
  const hidden = (states ?? 0) - realization.A.rows;
  if (hidden > 0)
    remarks.push(`${hidden} of ${states} states ${hidden === 1 ? 'is' : 'are'} hidden`);
  return `order ${degree}${remarks.length === 0 ? '' : ` (${remarks.join('; ')})`}`;
}

/** What to show, by its label. A polynomial stands in for its roots where the field has none. */
function valuesOf(analysis: Analysis<unknown>): Record<string, unknown> {
  const { poles, zeros, polePolynomial, zeroPolynomial, invariantZeros } = analysis;
  const hidden = Object.entries(HIDDEN_MODES).map(([stem, label]) => {
    const name = stem as keyof typeof HIDDEN_MODES;
    return [label, unlessEmpty(analysis[`${name}Zeros`] ?? analysis[`${name}Polynomial`])];
  });
  const further = countRoots(invariantZeros ?? []) - countRoots(zeros ?? []);
  const isMinimal = analysis.states === analysis.realization.A.rows;
  return {
    ...(poles ? { poles } : { 'pole polynomial': polePolynomial }),
    ...(zeros ? { zeros } : { 'zero polynomial': zeroPolynomial }),
    ...Object.fromEntries(hidden),
    ...fixedModesValues(analysis),
    'invariant zeros': further > 0 ? `the zeros, and ${further} of the hidden modes` : undefined,
    'gain at rest': analysis.dcGain,
    'relative gain array': analysis.inputs > 1 ? analysis.rga : undefined,
    'orders of the poles at infinity': unlessEmpty(analysis.infinitePoleOrders),
    'orders of the zeros at infinity': unlessEmpty(analysis.infiniteZeroOrders),
    'left minimal indices': unlessEmpty(analysis.leftIndices),
    'right minimal indices': unlessEmpty(analysis.rightIndices),
    'Smith-McMillan numerators': analysis.numerators,
    'Smith-McMillan denominators': analysis.denominators,
    'minimal realization': isMinimal ? 'the given model' : analysis.realization,
  };
}

function unlessEmpty(value: unknown): unknown {
  const isEmpty = value instanceof Polynomial ? value.isOne() : (value as unknown[])?.length === 0;
  return isEmpty ? undefined : value;
}

function notesOf({ notes, inputs, outputs }: Analysis<unknown>): Entry[] {
  // Nobody looks for the relative gains of a plant that is not square, or of a single loop.
  const told = Object.entries(notes).filter(
    ([name]) => name !== 'rga' || (inputs === outputs && inputs > 1),
  );
  return [...new Set(told.map(([, text]) => text))].map((text) => ({
    label: 'note',
    content: { kind: 'words', text },
  }));
}
