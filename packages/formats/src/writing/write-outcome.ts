import {
  requireChoice,
  requireNoMisspeltOptions,
  toAnswer,
  type Outcome,
  type Warning,
} from '@polymat/poly-core';
import { sheetOf } from './items.js';
import { writeLatex } from './latex.js';
import { writeMaple } from './maple.js';
import { writeMat } from './mat.js';
import { writeMathematica } from './mathematica.js';
import { writeMatlab } from './matlab.js';
import { writePython } from './python.js';

/** The formats that `writeOutcome` writes. */
export const OUTPUT_FORMATS = [
  'json',
  'latex',
  'matlab',
  'python',
  'mathematica',
  'maple',
  'mat',
] as const;

/** One of `OUTPUT_FORMATS`. */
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

/** How an outcome is written. */
export interface WriteOptions {
  /** The significant digits of numbers in LaTeX. The other formats keep them all. */
  readonly digits?: number;
  /** Hears of rounding, which `mat` does to exact values. */
  readonly onWarning?: (warning: Warning) => void;
}

/** The format that the ending of a file's name stands for, if any. */
export function formatOfFile(fileName: string): OutputFormat | undefined {
  const name = fileName.toLowerCase();
  return OUTPUT_FORMATS.find((format) => ENDINGS[format].some((ending) => name.endsWith(ending)));
}

/** The results of a command as a file: bytes for `mat`, and text otherwise. `readInput` reads each back. */
export function writeOutcome(
  outcome: Outcome,
  format: OutputFormat,
  options: WriteOptions = {},
): string | Uint8Array {
  requireNoMisspeltOptions('writeOutcome', options, ['digits', 'onWarning']);
  const { settings } = outcome;
  switch (requireChoice('The format', format, OUTPUT_FORMATS)) {
    case 'json':
      return `${JSON.stringify(toAnswer(outcome))}\n`;
    case 'latex':
      return writeLatex(
        sheetOf(outcome),
        settings.field.characteristic === 0n ? options.digits : undefined,
      );
    case 'matlab':
      return writeMatlab(sheetOf(outcome));
    case 'python':
      return writePython(sheetOf(outcome));
    case 'mathematica':
      return writeMathematica(sheetOf(outcome));
    case 'maple':
      return writeMaple(sheetOf(outcome));
    case 'mat':
      return writeMat(sheetOf(outcome), settings, (warning) => options.onWarning?.(warning));
  }
}
