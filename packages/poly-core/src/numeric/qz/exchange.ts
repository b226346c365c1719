import { Dense } from '../dense/dense.js';
import { rotateColumns, rotateRows, rotationOnto, type Rotation } from '../dense/rotation.js';
import { SmallSystem } from '../dense/small-system.js';
import { coefficientsOf, type Bordered } from '../reductions/bordered.js';
import { using, type WindowKernels } from './window.js';

/** The rotations of rows that one exchange may need: four, and one for each block of E. */
export const ROTATIONS_PER_EXCHANGE = 6;

/** A rotation of the lines `line` and `line + 1`. */
interface Step {
  readonly line: number;
  readonly G: Rotation;
}

/**
 * Exchanges neighbouring diagonal blocks of a Schur form (Bai and Demmel 1993), or of a generalized
 * one (Kågström 1993). An exchange is first tried on a copy, and is refused if the block that it has
 * to drop is larger than the tolerance times the norm of the copy.
 */
export class Exchanger {
  private readonly system = new SmallSystem();
  private readonly coefficients: Dense[];
  /** Room for the copies of A and E, and for a basis. */
  private readonly room: Dense;

  constructor(
    private readonly pencil: Bordered,
    private readonly tolerance: number,
  ) {
    this.coefficients = coefficientsOf(pencil);
    this.room = Dense.zeros(12, 4, pencil.A.complex);
  }

  /** Exchanges the blocks of sizes p and q at row `top` of the open window. Tells whether it did. */
  exchange(kernels: WindowKernels, top: number, p: number, q: number): boolean {
    const { E } = this.pencil;
    const size = p + q;
    const bottom = top + size;
    const copies = this.coefficients.map((M, k) => {
      const copy = this.room.block(4 * k, 4 * k + size, 0, size);
      copy.assign(M.block(top, bottom, top, bottom));
      return copy.scale(1 / (copy.norm() || 1));
    });
    this.solveSylvester(copies, p, q);
    const right = this.rotationsOfBasis(0, p, q);
    const left = E ? this.rotationsOfBasis(p * q, p, q) : right;
    for (const M of copies) {
      for (const { line, G } of left) rotateRows(M, line, line + 1, G);
      for (const { line, G } of right) rotateColumns(M, line, line + 1, G);
      if (!(M.block(q, size, 0, q).norm() <= this.tolerance)) return false;
    }

    for (const { line, G } of left) using(kernels, G).rotateWindowRows(top + line, top, top);
    for (const { line, G } of right) {
      using(kernels, G).rotateWindowColumns(top + line, bottom, bottom);
    }
    for (const M of this.coefficients) M.block(top + q, bottom, top, top + q).clear();
    if (E && q === 2) restoreTriangle(kernels, E, top);
    if (E && p === 2) restoreTriangle(kernels, E, top + q);
    return true;
  }

  /**
   * Solves M₁₁·R − L·M₂₂ = −M₁₂ for M = A and M = E; without E, L is R. Then [R; I] and [L; I] span
   * the right and the left deflating subspace of the second block.
   */
  private solveSylvester(copies: readonly Dense[], p: number, q: number): void {
    const system = this.system.reset(copies.length * p * q, this.room.complex);
    const firstOfL = (copies.length - 1) * p * q;
    let equation = 0;
    for (const M of copies) {
      for (let i = 0; i < p; i++) {
        for (let j = 0; j < q; j++, equation++) {
          const coupling = M.get(i, p + j);
          system.setRight(equation, -coupling.re, -coupling.im);
          for (let k = 0; k < p; k++) {
            const { re, im } = M.get(i, k);
            system.add(equation, k * q + j, re, im);
          }
          for (let k = 0; k < q; k++) {
            const { re, im } = M.get(p + k, p + j);
            system.add(equation, firstOfL + i * q + k, -re, -im);
          }
        }
      }
    }
    system.solve(Number.EPSILON);
  }

  /** The rotations that make [X; I] triangular, where X has the unknowns from `first` on. */
  private rotationsOfBasis(first: number, p: number, q: number): Step[] {
    const basis = this.room.block(8, 8 + p + q, 0, q);
    for (let j = 0; j < q; j++) {
      for (let i = 0; i < p; i++) {
        const { re, im } = this.system.get(first + i * q + j);
        basis.set(i, j, re, im);
      }
      for (let i = 0; i < q; i++) basis.set(p + i, j, i === j ? 1 : 0);
    }
    const steps: Step[] = [];
    for (let j = 0; j < q; j++) {
      for (let line = p + j - 1; line >= j; line--) {
        const G = rotationOnto(basis.get(line, j), basis.get(line + 1, j));
        rotateRows(basis, line, line + 1, G);
        steps.push({ line, G });
      }
    }
    return steps;
  }
}

function restoreTriangle(kernels: WindowKernels, E: Dense, k: number): void {
  using(kernels, rotationOnto(E.get(k, k), E.get(k + 1, k))).rotateWindowRows(k, k, k);
  E.set(k + 1, k, 0);
}
