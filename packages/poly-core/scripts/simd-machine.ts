// `src/algebra/machine/machine.ts` for WebAssembly SIMD, in AssemblyScript: a vector holds two doubles.

export type Int = i32;
export type Address = i32;
export type Vector = v128;

export const VECTOR_BYTES = 16;

// @inline
export function read(at: Address): number {
  return load<f64>(at);
}

// @inline
export function write(at: Address, value: number): void {
  store<f64>(at, value);
}

// @inline
export function readByte(at: Address): Int {
  return load<u8>(at);
}

// @inline
export function writeByte(at: Address, value: Int): void {
  store<u8>(at, value);
}

// @inline
export function loadVector(at: Address, vectors: Int = 0): Vector {
  return v128.load(at + vectors * VECTOR_BYTES);
}

// @inline
export function storeVector(at: Address, value: Vector, vectors: Int = 0): void {
  v128.store(at + vectors * VECTOR_BYTES, value);
}

// @inline
export function storeBefore(end: Address, at: Address, value: Vector): void {
  if (at + 8 < end) v128.store(at, value);
  else if (at < end) store<f64>(at, firstLane(value));
}

// @inline
export function splat(value: number): Vector {
  return f64x2.splat(value);
}

// @inline
export function loadSplat(at: Address): Vector {
  return v128.load64_splat(at);
}

// @inline
export function firstLane(a: Vector): number {
  return f64x2.extract_lane(a, 0);
}

// @inline
export function sumOfLanes(a: Vector): number {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

// @inline
export function plus(a: Vector, b: Vector): Vector {
  return f64x2.add(a, b);
}

// @inline
export function minus(a: Vector, b: Vector): Vector {
  return f64x2.sub(a, b);
}

// @inline
export function times(a: Vector, b: Vector): Vector {
  return f64x2.mul(a, b);
}

// @inline
export function nearest(a: Vector): Vector {
  return f64x2.nearest(a);
}

// @inline
export function toInt(value: number): Int {
  return i32(value);
}
