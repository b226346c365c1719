import { damaged, type StoredNumber } from './variables.js';

/** The types of data elements in a MAT file of level 5. */
export const TYPE = {
  int8: 1,
  uint16: 4,
  int32: 5,
  uint32: 6,
  double: 9,
  matrix: 14,
  compressed: 15,
  utf8: 16,
} as const;

/** The classes of arrays. Those from `double` to `uint64` are numeric. */
export const CLASS = {
  cell: 1,
  struct: 2,
  object: 3,
  char: 4,
  sparse: 5,
  double: 6,
  uint64: 15,
  opaque: 17,
} as const;

export const COMPLEX_FLAG = 0x800;
export const HEADER_LENGTH = 128;

export interface Element {
  readonly type: number;
  readonly bytes: Uint8Array;
}

type NumberReader = (view: DataView, at: number, isLittle: boolean) => StoredNumber;

/** The width and the reader of each numeric type. The last two are UTF-16 and UTF-32. */
const NUMBERS: Readonly<Partial<Record<number, readonly [number, NumberReader]>>> = {
  1: [1, (view, at) => view.getInt8(at)],
  2: [1, (view, at) => view.getUint8(at)],
  3: [2, (view, at, isLittle) => view.getInt16(at, isLittle)],
  4: [2, (view, at, isLittle) => view.getUint16(at, isLittle)],
  5: [4, (view, at, isLittle) => view.getInt32(at, isLittle)],
  6: [4, (view, at, isLittle) => view.getUint32(at, isLittle)],
  7: [4, (view, at, isLittle) => view.getFloat32(at, isLittle)],
  9: [8, (view, at, isLittle) => view.getFloat64(at, isLittle)],
  12: [8, (view, at, isLittle) => exact(view.getBigInt64(at, isLittle))],
  13: [8, (view, at, isLittle) => exact(view.getBigUint64(at, isLittle))],
  17: [2, (view, at, isLittle) => view.getUint16(at, isLittle)],
  18: [4, (view, at, isLittle) => view.getUint32(at, isLittle)],
};

function exact(integer: bigint): StoredNumber {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : String(integer);
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Reads tagged elements, one after another. */
export class ElementReader {
  private offset = 0;
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    readonly isLittle: boolean,
  ) {
    this.view = viewOf(bytes);
  }

  get isDone(): boolean {
    return this.offset >= this.bytes.length;
  }

  next(): Element {
    const { bytes, view, offset, isLittle } = this;
    if (offset + 8 > bytes.length) throw damaged('it ends too early');
    const tag = view.getUint32(offset, isLittle);
    // An element of up to four bytes shares its eight with its tag.
    const isSmall = tag > 0xffff;
    const [type, length] = isSmall
      ? [tag & 0xffff, tag >>> 16]
      : [tag, view.getUint32(offset + 4, isLittle)];
    const start = offset + (isSmall ? 4 : 8);
    if (start + length > bytes.length || (isSmall && length > 4))
      throw damaged('it ends too early');
    this.offset =
      type === TYPE.compressed
        ? start + length
        : offset + 8 * Math.ceil((start - offset + length) / 8);
    return { type, bytes: bytes.subarray(start, start + length) };
  }

  /** The next element as a short list of sizes or flags. */
  integers(): number[] {
    const element = this.next();
    if (element.bytes.length > 256) throw damaged('an array has no proper header');
    return this.numbersIn(element).map(Number);
  }

  name(): string {
    return nameIn(this.next().bytes);
  }

  countIn({ type, bytes }: Element): number {
    const width = NUMBERS[type]?.[0];
    if (width === undefined || bytes.length % width !== 0)
      throw damaged('numbers have an unknown type');
    return bytes.length / width;
  }

  numbersIn(element: Element, most = Infinity): StoredNumber[] {
    const length = Math.min(this.countIn(element), most);
    const [width, read] = NUMBERS[element.type] as readonly [number, NumberReader];
    const view = viewOf(element.bytes);
    return Array.from({ length }, (_, k) => read(view, k * width, this.isLittle));
  }
}

/** Names are ASCII, and may be padded with zeros. */
export function nameIn(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 256)).split('\0')[0];
}
