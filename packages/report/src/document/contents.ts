import {
  C,
  DenseMatrix,
  Fraction,
  Polynomial,
  Q,
  RationalFunction,
  type AnyMatrix,
  type Complex,
  type Settings,
} from '@polymat/poly-core';
import type { Content, Entry } from './document.js';
import { isRootList, rootRows } from './roots.js';
import { labelOf } from './words.js';

/** An entry for each value of a result. It goes by their types, so it serves any plugin. */
export function entriesOf(record: object, settings: Settings): Entry[] {
  return Object.entries(record)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ({ label: labelOf(name), content: contentOf(value, settings) }));
}

export function contentOf(value: unknown, settings: Settings): Content {
  if (typeof value === 'boolean') return { kind: 'words', text: value ? 'yes' : 'no' };
  if (typeof value === 'number' && !Number.isSafeInteger(value)) {
    return { kind: 'number', text: String(value) };
  }
  if (value === null || (Array.isArray(value) && value.length === 0)) {
    return { kind: 'words', text: 'none' };
  }
  if (typeof value !== 'object') return { kind: 'words', text: String(value) };
  if (value instanceof Fraction) return { kind: 'number', text: Q.format(value) };
  if (value instanceof Polynomial || value instanceof RationalFunction) {
    return { kind: 'function', value };
  }
  if (value instanceof DenseMatrix) return { kind: 'matrix', value: value as AnyMatrix<unknown> };
  const listed = Array.isArray(value) ? value : [value];
  if (isRootList(listed)) return { kind: 'roots', rows: rootRows(listed, settings) };
  if (isComplexNumber(value)) return { kind: 'number', text: C.format(value) };
  if (Array.isArray(value)) {
    return { kind: 'list', items: value.map((item) => contentOf(item, settings)) };
  }
  return { kind: 'group', entries: entriesOf(value, settings) };
}

function isComplexNumber(value: object): value is Complex {
  const isPair = 're' in value && 'im' in value && Object.keys(value).length === 2;
  return isPair && typeof value.re === 'number' && typeof value.im === 'number';
}
