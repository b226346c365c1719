import { CLASS, COMPLEX_FLAG, HEADER_LENGTH, TYPE } from './elements.js';
import type { Variable } from './variables.js';

const DESCRIPTION = 'MATLAB 5.0 MAT-file, written by polymat';
/** The room for a field's name, with the zero that ends it. */
const NAME_WIDTH = 64;

/** A MAT file of level 5, uncompressed and little-endian, which MATLAB, Octave and SciPy load. */
export function writeLevel5(variables: Iterable<readonly [string, Variable]>): Uint8Array {
  const header = new Uint8Array(HEADER_LENGTH);
  header.set(codesOf(DESCRIPTION.padEnd(116)));
  header.set([0, 1, ...codesOf('IM')], 124);
  return joined([header, ...[...variables].map(([name, variable]) => array(name, variable))]);
}

function array(name: string, variable: Variable): Uint8Array {
  const wrap = (
    flags: number,
    shape: readonly number[],
    contents: readonly Uint8Array[],
  ): Uint8Array =>
    element(
      TYPE.matrix,
      joined([
        integers(TYPE.uint32, [flags, 0]),
        integers(TYPE.int32, shape),
        element(TYPE.int8, Uint8Array.from(codesOf(name))),
        ...contents,
      ]),
    );
  switch (variable.kind) {
    case 'numbers': {
      const { re, im } = variable.unpack();
      const parts = (im ? [re, im] : [re]).map((part) =>
        packed(TYPE.double, 8, part, (view, at, value) => view.setFloat64(at, Number(value), true)),
      );
      return wrap(CLASS.double | (im ? COMPLEX_FLAG : 0), [variable.rows, variable.columns], parts);
    }
    case 'text': {
      const codes = codesOf(variable.text);
      const characters = packed(TYPE.uint16, 2, codes, (view, at, code) =>
        view.setUint16(at, code, true),
      );
      return wrap(CLASS.char, [Math.sign(codes.length), codes.length], [characters]);
    }
    case 'cells':
      return wrap(
        CLASS.cell,
        [variable.rows, variable.columns],
        variable.cells.map((cell) => array('', cell)),
      );
    case 'struct': {
      const names = [...variable.fields.keys()].map((key) =>
        key.slice(0, NAME_WIDTH - 1).padEnd(NAME_WIDTH, '\0'),
      );
      const fields = [...variable.fields.values()].map((field) => array('', field));
      // Readers expect the width in the short form of an element.
      const width = Uint8Array.of(TYPE.int32, 0, 4, 0, NAME_WIDTH, 0, 0, 0);
      return wrap(
        CLASS.struct,
        [1, 1],
        [width, element(TYPE.int8, Uint8Array.from(codesOf(names.join('')))), ...fields],
      );
    }
    case 'object':
      throw new Error('An object cannot be written.');
  }
}

function codesOf(text: string): number[] {
  return text.split('').map((character) => character.charCodeAt(0));
}

function integers(type: number, values: readonly number[]): Uint8Array {
  return packed(type, 4, values, (view, at, value) => view.setUint32(at, value, true));
}

function packed<Value>(
  type: number,
  width: number,
  values: ArrayLike<Value>,
  write: (view: DataView, at: number, value: Value) => void,
): Uint8Array {
  const view = new DataView(new ArrayBuffer(width * values.length));
  for (let k = 0; k < values.length; k++) write(view, k * width, values[k]);
  return element(type, new Uint8Array(view.buffer));
}

/** A tag and its data, padded to a multiple of eight bytes. */
function element(type: number, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(8 + 8 * Math.ceil(data.length / 8));
  const view = new DataView(bytes.buffer);
  view.setUint32(0, type, true);
  view.setUint32(4, data.length, true);
  bytes.set(data, 8);
  return bytes;
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    bytes.set(part, filled);
    filled += part.length;
  }
  return bytes;
}
