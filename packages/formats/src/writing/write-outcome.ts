import { PolymatError, toAnswer, type Outcome } from '@polymat/poly-core';

export const OUTPUT_FORMATS = [
  'json',
  'latex',
  'matlab',
  'python',
  'mathematica',
  'maple',
  'mat',
] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

const ENDINGS: Readonly<Record<OutputFormat, readonly string[]>> = {
  json: ['.json'],
  latex: ['.tex'],
  matlab: ['.m'],
  python: ['.py'],
  mathematica: ['.wl', '.wls'],
  maple: ['.mpl'],
  mat: ['.mat'],
};

export interface WriteOptions {
  /** The significant digits of numbers in LaTeX. The other formats keep them all. */
  readonly digits?: number;
  /** Hears of rounding, which `mat` does to exact values. */
  readonly onWarning?: (warning: { code: string; message: string }) => void;
}

/** The format that the ending of a file's name stands for, if any. */
export function formatOfFile(fileName: string): OutputFormat | undefined {
  const name = fileName.toLowerCase();
  return OUTPUT_FORMATS.find((format) => ENDINGS[format].some((ending) => name.endsWith(ending)));
}

export function writeOutcome(
  outcome: Outcome,
  format: OutputFormat,
  options: WriteOptions = {},
): string | Uint8Array {
  if (format === 'json' && options) return `${JSON.stringify(toAnswer(outcome))}\n`;
  throw new PolymatError('bad-input', `The format ${format} cannot be written yet.`);
}
