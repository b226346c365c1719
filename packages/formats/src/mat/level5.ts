import { poll, PolymatError, requireWithinLimit, tabulate, type Context } from '@polymat/poly-core';
import { Inflate } from 'pako';
import {
  CLASS,
  COMPLEX_FLAG,
  ElementReader,
  HEADER_LENGTH,
  nameIn,
  TYPE,
  type Element,
} from './elements.js';
import {
  damaged,
  HOW_TO_SAVE,
  shapeOf,
  type Shape,
  type StoredNumber,
  type Variable,
} from './variables.js';

/** Longer texts are neither names nor options. */
const LONGEST_TEXT = 10_000;
/** What an array is taken to cost in memory, beside its data. */
const BYTES_PER_ARRAY = 500;

/** Whether the bytes start as a binary MAT file does, even one that is cut short. */
export function isBinaryMat(bytes: Uint8Array): boolean {
  const mark = nameIn(bytes.subarray(126, 128));
  const hasVersion = (mark === 'IM' && bytes[124] === 0) || (mark === 'MI' && bytes[125] === 0);
  return (
    /^MATLAB \d\.\d MAT-file/.test(nameIn(bytes.subarray(0, 20))) ||
    (hasVersion && bytes[124] + bytes[125] <= 2)
  );
}

/** The variables of a MAT file of level 5, which MATLAB's `-v6` and `-v7` write. */
export function readLevel5(bytes: Uint8Array, context: Context): Map<string, Variable> {
  if (bytes.length < HEADER_LENGTH) throw damaged('it ends inside its header');
  const mark = nameIn(bytes.subarray(126, 128));
  if (mark !== 'IM' && mark !== 'MI') throw damaged('its header has no byte order');
  const isLittle = mark === 'IM';
  if (bytes[isLittle ? 125 : 124] === 2) {
    throw new PolymatError(
      'bad-input',
      `A -v7.3 file is HDF5, which polymat does not read. ${HOW_TO_SAVE}`,
    );
  }
  const file = new ElementReader(bytes.subarray(HEADER_LENGTH), isLittle);
  const arrays = new ArrayReader(isLittle, context);
  const variables = new Map<string, Variable>();
  while (!file.isDone) {
    poll(context, 'variables', variables.size);
    const element = file.next();
    const { name, variable } = arrays.read(
      element.type === TYPE.compressed ? arrays.inflate(element) : element,
      1,
    );
    // The array without a name holds the insides of objects.
    if (name !== '') variables.set(name, variable);
  }
  return variables;
}

class ArrayReader {
  private bytes = 0;

  constructor(
    private readonly isLittle: boolean,
    private readonly context: Context,
  ) {}

  /** The first bytes of the inflated element give its length, so a large one is refused at once. */
  inflate({ bytes }: Element): Element {
    const inflater = new Inflate();
    let whole: Uint8Array | undefined;
    let filled = 0;
    inflater.onData = (chunk: Uint8Array): void => {
      if (!whole) {
        if (chunk.length < 8) throw damaged('a compressed variable is empty');
        const length = new DataView(chunk.buffer, chunk.byteOffset).getUint32(4, this.isLittle);
        this.spend(length);
        whole = new Uint8Array(8 + 8 * Math.ceil(length / 8));
      }
      if (filled + chunk.length > whole.length)
        throw damaged('a compressed variable is longer than it says');
      whole.set(chunk, filled);
      filled += chunk.length;
      poll(this.context, 'inflating', filled, whole.length);
    };
    inflater.push(bytes, true);
    if (inflater.err || !inflater.ended || !whole)
      throw damaged('a compressed variable does not inflate');
    return new ElementReader(whole.subarray(0, filled), this.isLittle).next();
  }

  read({ type, bytes }: Element, depth: number): { name: string; variable: Variable } {
    requireWithinLimit('nesting', depth, 'The depth of cells and structs', this.context);
    this.spend(BYTES_PER_ARRAY);
    if (type !== TYPE.matrix) throw damaged('an element is not an array');
    if (bytes.length === 0) {
      return {
        name: '',
        variable: { kind: 'numbers', ...shapeOf([0, 0]), unpack: () => ({ re: [] }) },
      };
    }
    const parts = new ElementReader(bytes, this.isLittle);
    const [flags] = parts.integers();
    if ((flags & 0xff) === CLASS.opaque) {
      const [name, , className] = [parts.name(), parts.name(), parts.name()];
      return { name, variable: { kind: 'object', className } };
    }
    const shape = shapeOf(parts.integers());
    return { name: parts.name(), variable: this.contents(parts, flags, shape, depth) };
  }

  private spend(bytes: number): void {
    requireWithinLimit(
      'size',
      (this.bytes += bytes),
      'What the MAT file inflates to',
      this.context,
    );
  }

  private contents(parts: ElementReader, flags: number, shape: Shape, depth: number): Variable {
    const kind = flags & 0xff;
    const count = shape.rows * shape.columns * shape.pages;
    const inner = (): Variable => this.read(parts.next(), depth + 1).variable;
    if (kind === CLASS.cell) return { kind: 'cells', ...shape, cells: tabulate(count, inner) };
    if (kind === CLASS.object) return { kind: 'object', className: parts.name() };
    if (kind === CLASS.struct && count === 1) {
      return { kind: 'struct', fields: new Map(fieldNames(parts).map((name) => [name, inner()])) };
    }
    if (kind === CLASS.char) return { kind: 'text', text: count === 0 ? '' : textIn(parts) };
    const isComplex = (flags & COMPLEX_FLAG) !== 0;
    if (kind === CLASS.sparse) return sparse(parts, shape, isComplex);
    if (kind === 0 || kind > CLASS.opaque + 1) throw damaged('an array has an unknown class');
    if (kind < CLASS.double || kind > CLASS.uint64) return { kind: 'object', className: 'array' };

    const [re, im] = isComplex ? [parts.next(), parts.next()] : [parts.next()];
    if ([re, im].some((part) => part && parts.countIn(part) !== count)) {
      throw damaged('an array does not have as many entries as its size says');
    }
    return {
      kind: 'numbers',
      ...shape,
      unpack: () => ({ re: parts.numbersIn(re), im: im && parts.numbersIn(im) }),
    };
  }
}

function fieldNames(parts: ElementReader): string[] {
  const [width] = parts.integers();
  const { bytes } = parts.next();
  if (bytes.length === 0) return [];
  if (!(width > 0) || bytes.length % width !== 0 || bytes.length / width > 100_000) {
    throw damaged('a struct has no proper names');
  }
  return tabulate(bytes.length / width, (k) => nameIn(bytes.subarray(k * width, (k + 1) * width)));
}

function textIn(parts: ElementReader): string {
  const element = parts.next();
  const codes = parts.numbersIn(
    element.type === TYPE.utf8 ? { ...element, type: 2 } : element,
    LONGEST_TEXT,
  );
  return String.fromCharCode(...codes.map(Number));
}

/** Compressed columns: the rows of the entries, where each column starts among them, and their values. */
function sparse(parts: ElementReader, shape: Shape, isComplex: boolean): Variable {
  const { rows, columns } = shape;
  const [rowIndices, columnStarts, re, im] = tabulate(isComplex ? 4 : 3, () => parts.next());
  const spread = (element: Element): StoredNumber[] => {
    const [indices, starts, values] = [rowIndices, columnStarts, element].map((part) =>
      parts.numbersIn(part, rows * columns + columns + 1),
    );
    const dense = new Array<StoredNumber>(rows * columns).fill(0);
    for (let j = 0; j < columns; j++) {
      const [start, end] = [Number(starts[j]), Number(starts[j + 1])];
      if (!(start >= 0 && start <= end && end <= values.length))
        throw damaged('a sparse array is out of order');
      for (let k = start; k < end; k++) {
        const i = Number(indices[k]);
        if (!(Number.isInteger(i) && i >= 0 && i < rows))
          throw damaged('an entry lies outside its sparse array');
        dense[j * rows + i] = values[k];
      }
    }
    return dense;
  };
  if (shape.pages !== 1) throw damaged('a sparse array has three dimensions');
  return { kind: 'numbers', ...shape, unpack: () => ({ re: spread(re), im: im && spread(im) }) };
}
