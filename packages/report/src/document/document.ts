import type { AnyMatrix, Polynomial, RationalFunction } from '@polymat/poly-core';
import type { RootRow } from './roots.js';

/** What an outcome says to a person, before it is laid out as text or as a page. */
export interface Document {
  /** The command, and the field and time in which it ran. */
  readonly heading: string;
  readonly verdicts: readonly Verdict[];
  readonly entries: readonly Entry[];
  /** Which checks held. */
  readonly closing: string;
}

export interface Verdict {
  readonly text: string;
  readonly tone: 'good' | 'bad' | 'neutral';
}

export interface Entry {
  readonly label: string;
  readonly content: Content;
}

export type Content =
  | { readonly kind: 'words'; readonly text: string }
  /** A number of the field, or a measured one, in its printed form. */
  | { readonly kind: 'number'; readonly text: string }
  | { readonly kind: 'function'; readonly value: Polynomial<unknown> | RationalFunction<unknown> }
  | { readonly kind: 'matrix'; readonly value: AnyMatrix<unknown> }
  | { readonly kind: 'roots'; readonly rows: readonly RootRow[] }
  | { readonly kind: 'list'; readonly items: readonly Content[] }
  | { readonly kind: 'group'; readonly entries: readonly Entry[] };
