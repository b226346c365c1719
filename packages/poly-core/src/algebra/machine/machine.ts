// The machine that the kernels run on, in JavaScript: a vector holds one double. For WebAssembly
// the build puts `scripts/simd-machine.ts` in this file's place, whose vectors hold two.

/** A 32-bit integer. A plain `number` is a double. */
export type Int = number;
/** A position in the workspace, in bytes. */
export type Address = number;
export type Vector = number;

export const VECTOR_BYTES = 8;
/** Adding and subtracting 1.5·2⁵² rounds to an integer. */
const ROUNDER = 6755399441055744;

let heap: Float64Array;
let bytes: Uint8Array;

export function attachHeap(doubles: Float64Array): void {
  heap = doubles;
  bytes = new Uint8Array(doubles.buffer);
}

export function read(at: Address): number {
  return heap[at >> 3];
}

export function write(at: Address, value: number): void {
  heap[at >> 3] = value;
}

export function readByte(at: Address): Int {
  return bytes[at];
}

export function writeByte(at: Address, value: Int): void {
  bytes[at] = value;
}

/** The vector that lies a constant number of vectors after the address. */
export function loadVector(at: Address, vectors: Int = 0): Vector {
  return heap[(at >> 3) + vectors];
}

export function storeVector(at: Address, value: Vector, vectors: Int = 0): void {
  heap[(at >> 3) + vectors] = value;
}

/** Stores the lanes that lie before `end`. Loads may pass the end, so a loop needs no tail. */
export function storeBefore(end: Address, at: Address, value: Vector): void {
  if (at < end) heap[at >> 3] = value;
}

export function splat(value: number): Vector {
  return value;
}

/** The double at the address, in every lane. */
export function loadSplat(at: Address): Vector {
  return heap[at >> 3];
}

export function firstLane(a: Vector): number {
  return a;
}

export function sumOfLanes(a: Vector): number {
  return a;
}

export function plus(a: Vector, b: Vector): Vector {
  return a + b;
}

export function minus(a: Vector, b: Vector): Vector {
  return a - b;
}

export function times(a: Vector, b: Vector): Vector {
  return a * b;
}

/** The nearest integer, for |a| < 2⁵¹. */
export function nearest(a: Vector): Vector {
  return a + ROUNDER - ROUNDER;
}

export function toInt(value: number): Int {
  return value | 0;
}
