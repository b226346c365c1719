/** Named texts, as the fields of a form hold them. */
export type Texts = Readonly<Record<string, string>>;

/** All that the user has asked for. The form shows one, and the address of the page holds it. */
export interface Job {
  readonly command: string;
  /** The text in the editor, or the bytes of a file that is no text. */
  readonly source: string | Uint8Array;
  readonly fileName?: string;
  /** Values of the request, which win over those of the source. */
  readonly values?: Texts;
  /** How the source is read, and how the result is shown. */
  readonly options?: Texts;
}
