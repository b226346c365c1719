// An approximant basis of order k for a matrix F is a basis P of the rows with P·F = 0 modulo sᵏ.
// Here P is in weak Popov form, with monic pivots on its diagonal. Each row of P, and of the
// residual P·F/sᵏ, is a run of coefficient vectors, lowest power first.
import { read, write, type Address, type Int } from '../machine/machine.js';
import {
  addMultiple,
  DELAY,
  invertResidue,
  isWide,
  multiplyResidues,
  readIndex,
  reduceResidue,
  reduceRun,
  scaleRun,
} from './arithmetic.js';
import { multiplyBlocks } from './product.js';
import { copyRun } from './runs.js';

/** F is `height` × `width`, with `terms` coefficients in each entry. */
let height: Int = 0;
let width: Int = 0;
let terms: Int = 0;
let order: Int = 0;
let minor: number = 1;

/** For each row of P: its degree, its address, and its residual. */
let degrees: Address = 0;
let rows: Address = 0;
let residuals: Address = 0;
/** The rows by degree, and then by position. */
let sorted: Address = 0;

/** The constant terms of the residual, transposed, with a column for each sorted row. */
let constants: Address = 0;
/** The rows whose constant terms are independent of those before them, and the others. */
let pivotRows: Address = 0;
let pivotCount: Int = 0;
let dependentRows: Address = 0;
let dependentCount: Int = 0;
/** The combinations of pivot rows that clear the dependent ones, and room to multiply by them. */
let weights: Address = 0;
let blocks: Address = 0;

/** The doubles that a basis needs up to the given order. */
export function approximantSize(m: number, n: number, length: number, orders: number): number {
  return m * (5 + 2 * n + length * n + m * (3 * orders + 3));
}

/** Starts with P = I in zeroed memory. F is m × n, and is overwritten by the residual. */
export function startApproximants(
  memory: Address,
  F: Address,
  m: Int,
  n: Int,
  length: Int,
  orders: Int,
): void {
  height = m;
  width = n;
  terms = length;
  order = 0;
  minor = 1;
  residuals = F;
  degrees = memory;
  rows = degrees + 8 * m;
  sorted = rows + 8 * m;
  pivotRows = sorted + 8 * m;
  dependentRows = pivotRows + 8 * m;
  constants = dependentRows + 8 * m;
  weights = constants + 8 * m * n;
  const storage = weights + 8 * m * n;
  const rowBytes = 8 * m * (2 * orders + 2);
  blocks = storage + m * rowBytes;
  for (let i = 0; i < m; i++) {
    // A row starts in the middle of its room, and moves down when it is multiplied by s.
    const row = storage + i * rowBytes + 8 * m * orders;
    write(row + 8 * i, 1);
    write(rows + 8 * i, row);
    write(sorted + 8 * i, i);
  }
}

/**
 * Raises the order by one. A row whose constant residual depends on those of lower rows is cleared
 * by them, and the others are multiplied by s. Returns true if each cleared row annihilates F. The
 * others have independent residuals, so the cleared ones are then a basis of the null space.
 */
export function raiseOrder(): boolean {
  splitRows();
  if (dependentCount > 0) clearDependentRows();
  for (let k = 0; k < pivotCount; k++) {
    const i = readIndex(pivotRows + 8 * k);
    write(rows + 8 * i, rowOf(i) - 8 * height);
    write(degrees + 8 * i, degreeOf(i) + 1);
  }
  order++;
  sortRows();
  for (let k = 0; k < dependentCount; k++) {
    if (!annihilates(readIndex(dependentRows + 8 * k))) return false;
  }
  return true;
}

/** Takes the rows that annihilate F to Popov form. */
export function normalizeNullRows(): void {
  let count = 0;
  for (let i = height - 1; i >= 0; i--) if (annihilates(i)) write(pivotRows + 8 * count++, i);
  for (let k = 0; k < height; k++) {
    const i = readIndex(sorted + 8 * k);
    if (!annihilates(i)) continue;
    for (let power = degreeOf(i); power >= 0; power--) {
      for (let other = 0; other < count; other++) {
        cancelTerm(i, power, readIndex(pivotRows + 8 * other));
      }
    }
  }
}

/** Whether row i of P·F is zero. */
export function annihilates(i: Int): boolean {
  for (let at = residualOf(i); at < residualOf(i + 1); at += 8) if (read(at) !== 0) return false;
  return true;
}

// @inline
export function degreeOf(i: Int): Int {
  return readIndex(degrees + 8 * i);
}

// @inline
export function rowOf(i: Int): Address {
  return readIndex(rows + 8 * i);
}

/**
 * The product of all pivots so far. It is a minor of the block Toeplitz matrix of F, and by
 * Cramer's rule a common denominator of the null rows in Popov form.
 */
export function pivotProduct(): number {
  return minor;
}

// @inline
function residualOf(i: Int): Address {
  return residuals + 8 * i * terms * width;
}

/** Gauss-Jordan elimination on `constants`, which finds the pivot rows and the weights. */
function splitRows(): void {
  const stride = 8 * height;
  for (let k = 0; k < height; k++) {
    const residual = residualOf(readIndex(sorted + 8 * k));
    for (let j = 0; j < width; j++) write(constants + j * stride + 8 * k, read(residual + 8 * j));
  }
  pivotCount = 0;
  dependentCount = 0;
  for (let k = 0; k < height; k++) {
    const i = readIndex(sorted + 8 * k);
    const column = constants + 8 * k;
    if (eliminateColumn(column, height - k)) {
      write(pivotRows + 8 * pivotCount++, i);
      if (pivotCount % DELAY === 0) reduceRun(constants, height * width);
    } else if (!annihilates(i)) {
      const row = weights + 8 * width * dependentCount;
      for (let j = 0; j < width; j++) write(row + 8 * j, -reduceResidue(read(column + j * stride)));
      write(dependentRows + 8 * dependentCount++, i);
    }
  }
}

/** Uses a pivot in the column on the `length` columns from it on, if it has one. */
function eliminateColumn(column: Address, length: Int): boolean {
  const stride = 8 * height;
  const end = column + width * stride;
  const row = column + pivotCount * stride;
  let found = row;
  while (found < end && reduceResidue(read(found)) === 0) found += stride;
  if (found === end) return false;
  // Adding a row, unlike an exchange, leaves the sign of the minor the same for every prime.
  if (found > row) {
    reduceRun(found, length);
    addMultiple(row, found, 1, length);
  }
  reduceRun(row, length);
  minor = multiplyResidues(minor, read(row));
  scaleRun(row, row, invertResidue(read(row)), length);
  for (let other = column; other < end; other += stride) {
    const factor = reduceResidue(read(other));
    if (other !== row && factor !== 0) addMultiple(other + 8, row + 8, -factor, length - 1);
  }
  return true;
}

/** Adds the combinations of pivot rows as one block product, and divides the residuals by s. */
function clearDependentRows(): void {
  const degree = degreeOf(readIndex(dependentRows + 8 * (dependentCount - 1)));
  const head = (degree + terms - 1 - order) * width;
  const length = head + (degree + 1) * height;
  const targets = blocks + 8 * pivotCount * length;
  gather(blocks, pivotRows, pivotCount, head, length);
  gather(targets, dependentRows, dependentCount, head, length);
  for (let k = 1; k < dependentCount && pivotCount < width; k++) {
    scaleRun(weights + 8 * k * pivotCount, weights + 8 * k * width, 1, pivotCount);
  }
  if (isWide()) addWideProduct(targets, length);
  else multiplyBlocks(targets, weights, blocks, dependentCount, pivotCount, length, true);

  for (let k = 0; k < dependentCount; k++) {
    const i = readIndex(dependentRows + 8 * k);
    copyRun(residualOf(i), targets + 8 * k * length, head);
    for (let j = head; j < head + width; j++) write(residualOf(i) + 8 * j, 0);
    copyRun(rowOf(i), targets + 8 * (k * length + head), length - head);
  }
}

/** Copies rows into a block: `head` doubles of the residual past its constants, and then P. */
function gather(block: Address, list: Address, count: Int, head: Int, length: Int): void {
  for (let k = 0; k < count; k++) {
    const i = readIndex(list + 8 * k);
    copyRun(block + 8 * k * length, residualOf(i) + 8 * width, head);
    copyRun(block + 8 * (k * length + head), rowOf(i), length - head);
  }
}

function addWideProduct(targets: Address, length: Int): void {
  for (let i = 0; i < dependentCount; i++) {
    const target = targets + 8 * i * length;
    for (let k = pivotCount - 1; k >= 0; k--) {
      addMultiple(
        target,
        blocks + 8 * k * length,
        read(weights + 8 * (i * pivotCount + k)),
        length,
      );
      if (k % DELAY === 0) reduceRun(target, length);
    }
  }
}

/** Cancels the term of row i in column j with the pivot of row j, if that divides it. */
function cancelTerm(i: Int, power: Int, j: Int): void {
  const excess = power - degreeOf(j);
  if (j === i || excess < 0) return;
  const factor = read(rowOf(i) + 8 * (power * height + j));
  if (factor === 0) return;
  const target = rowOf(i) + 8 * excess * height;
  const length = (degreeOf(j) + 1) * height;
  addMultiple(target, rowOf(j), -factor, length);
  reduceRun(target, length);
}

/** Insertion sort, for a list that is nearly in order. */
function sortRows(): void {
  for (let k = 1; k < height; k++) {
    const i = readIndex(sorted + 8 * k);
    let place = k;
    for (; place > 0; place--) {
      const j = readIndex(sorted + 8 * (place - 1));
      if (degreeOf(j) < degreeOf(i) || (degreeOf(j) === degreeOf(i) && j < i)) break;
      write(sorted + 8 * place, j);
    }
    write(sorted + 8 * place, i);
  }
}
