import { nameFinder, PolymatError, type Expression } from '@polymat/poly-core';
import {
  ingredientsOf,
  readableValue,
  type Binding,
  type Value,
  type Workspace,
} from './workspace.js';

/** One named system, or the parts of one under the names that a request gives them. */
export type Choice = { readonly whole: Binding } | { readonly parts: ReadonlyMap<string, Binding> };

const STATE_SPACE = ['A', 'B', 'C'];
const FRACTIONS = [
  ['Nr', 'Dr'],
  ['Dl', 'Nl'],
];
const FORMS = [STATE_SPACE, ...FRACTIONS, ['num', 'den']];

/** In the order in which they are tried. `C` counts only as a system, and never as a matrix. */
const CONTROLLERS = ['controller', 'K', 'C'];

/** Finds the system or the matrix that a file means, among the names that nothing else takes. */
export class Chooser {
  private readonly spare: readonly Binding[];
  private readonly findsLetter = nameFinder((name) => !['i', 'j', 'pi'].includes(name));

  constructor(
    private readonly workspace: Workspace,
    taken: readonly string[],
    private readonly picked?: string,
  ) {
    const named = [...workspace.bindings.values()].filter(({ name }) => !taken.includes(name));
    // Where the command takes a controller, a system C beside another one is that.
    const systems = taken.includes('controller') ? named.filter((one) => this.isSystem(one)) : [];
    this.spare = named.filter(
      (one) => !(one.name === 'C' && systems.length > 1 && systems.includes(one)),
    );
  }

  system(): Choice | undefined {
    const { bindings } = this.workspace;
    const forms = FORMS.filter((names) => names.every((name) => bindings.has(name)));
    if (this.picked !== undefined) {
      const form = forms.find((names) => names[0] === this.picked);
      return form ? this.parts([form]) : { whole: this.named(this.picked) };
    }
    // Beside A, B and C, a constant G is more likely the matrix of the noise.
    const G = bindings.get('G');
    if (G && (forms.length === 0 || this.isSystem(G))) return { whole: G };
    if (forms.length > 0) return this.systemBeside(forms);

    const systems = this.spare.filter((binding) => this.isSystem(binding));
    const whole = this.bare(true) ?? this.only(systems, 'systems');
    if (whole) return { whole };
    return this.lowerCaseModel() ?? this.lastResort();
  }

  /**
   * The controller that stands beside a plant, by its usual name. The `K` of K/(s + 1) or of
   * K·(1 + 1/s) is only a gain, but that of K·G is the controller.
   */
  controller(plant: readonly Binding[]): Binding | undefined {
    const { bindings } = this.workspace;
    const plantNames = plant.map(({ name }) => name);
    const usesPlant = (binding: Binding): boolean =>
      plantNames.some((name) => ingredientsOf([binding]).has(name));
    const others = [...bindings.values()].filter(
      (binding) => this.isSystem(binding) && !usesPlant(binding),
    );
    const inPlant = new Set([...plantNames, ...ingredientsOf(plant)]);
    const named = CONTROLLERS.filter((name) => !inPlant.has(name)).flatMap(
      (name) => bindings.get(name) ?? [],
    );
    const systems = named.filter((binding) => this.isSystem(binding));
    const gains = named.filter(({ name }) => name !== 'C' && !ingredientsOf(others).has(name));
    return systems.find(({ name }) => !ingredientsOf(systems).has(name)) ?? gains.at(0);
  }

  /** The controller of a file that is given as one: that of a usual name, or else its only system. */
  ownController(): Choice | undefined {
    const G = this.workspace.bindings.get('G');
    const whole = this.controller(G ? [G] : []);
    if (whole) return { whole };
    const systems = this.spare.filter((binding) => this.isSystem(binding));
    if (systems.length <= 1) return this.system();
    const names = listOf(systems.map(({ name }) => name));
    const message = `The file has several systems: ${names}. Name the controller K.`;
    throw new PolymatError('bad-input', message);
  }

  matrix(): Binding | undefined {
    if (this.picked !== undefined) return this.named(this.picked);
    const ingredients = ingredientsOf(this.spare.filter(({ role }) => role === 'system'));
    const isIngredient = (binding: Binding): boolean =>
      ingredients.has(binding.name) && !this.isSystem(binding);
    const pool = this.spare.filter((binding) => !isIngredient(binding));
    const matrices = pool.filter((binding) => this.isMatrix(binding));
    const systems = pool.filter((binding) => this.isSystem(binding));
    return (
      this.bare(true) ??
      this.only(matrices, 'matrices') ??
      this.bare(false) ??
      this.only(systems, 'expressions') ??
      this.only(
        pool.filter((binding) => this.hasLetter(binding)),
        'expressions',
      )
    );
  }

  /** A system goes before the form that it was made from. One that was not is a second system. */
  private systemBeside(forms: readonly string[][]): Choice {
    const names = forms.flat();
    const hasFraction = forms.some((form) => FRACTIONS.includes(form));
    const ingredients = ingredientsOf([...this.parts(forms).parts.values()]);
    const systems = this.spare.filter((binding) => {
      if (names.includes(binding.name) || !this.isSystem(binding)) return false;
      return binding.role === 'system' || !(hasFraction || ingredients.has(binding.name));
    });
    if (systems.length === 0) return this.parts(forms);
    const used = ingredientsOf(systems);
    const isMadeFromForm = names.some((name) => used.has(name));
    if (systems.length === 1 && isMadeFromForm) return { whole: systems[0] };
    const listed = systems.map(({ name }) => name);
    throw several(
      'systems',
      isMadeFromForm ? listed : [...listed, `${names[0]} (for ${forms[0].join(', ')})`],
    );
  }

  private parts(forms: readonly string[][]): { parts: Map<string, Binding> } {
    const names = [...forms.flat(), ...(forms.includes(STATE_SPACE) ? ['D', 'E'] : [])];
    return { parts: this.partsNamed(names, (name) => name) };
  }

  private partsNamed(
    names: readonly string[],
    spell: (name: string) => string,
  ): Map<string, Binding> {
    const parts = new Map<string, Binding>();
    for (const name of names) {
      const binding = this.workspace.bindings.get(spell(name));
      if (binding) parts.set(name, binding);
    }
    return parts;
  }

  private lowerCaseModel(): Choice | undefined {
    const parts = this.partsNamed([...STATE_SPACE, 'D', 'E'], (name) => name.toLowerCase());
    if (!STATE_SPACE.every((name) => parts.has(name))) return undefined;
    const e = readableValue(parts.get('E'));
    if (e?.kind !== 'matrix' || e.rows !== e.columns) parts.delete('E');
    return { parts };
  }

  /** A bare expression, an unfinished form, or a function of some other letter than s or z. */
  private lastResort(): Choice | undefined {
    const bare = this.bare(false);
    if (bare) return { whole: bare };
    const begun = this.partsNamed(FORMS.flat(), (name) => name);
    const lettered = this.spare.filter((binding) => this.hasLetter(binding));
    if (begun.size > 1 || (begun.size > 0 && lettered.length === 0)) return { parts: begun };
    const whole = this.only(lettered, 'systems');
    return whole && { whole };
  }

  /** A bare matrix is surely meant. Any other bare expression may be there only to be shown. */
  private bare(isMatrix: boolean): Binding | undefined {
    const { bare, bindings } = this.workspace;
    const found = bare.filter((binding) => (binding.role === 'matrix') === isMatrix);
    const readable = found.filter((binding) => readableValue(binding) !== undefined);
    const candidates = bindings.size > 0 && isMatrix ? readable : found;
    if (candidates.length <= 1) return candidates[0];
    if (!isMatrix && readable.length === 1 && this.isSystem(readable[0])) return readable[0];
    throw candidates[1].refuse('This is a second value without a name. Name the one to read.');
  }

  private only(bindings: readonly Binding[], what: string): Binding | undefined {
    if (bindings.length <= 1) return bindings[0];
    throw several(
      what,
      bindings.map(({ name }) => name),
    );
  }

  private named(name: string): Binding {
    const binding = this.workspace.bindings.get(name);
    if (binding) return binding;
    const known = listOf([...this.workspace.bindings.keys()]) || 'no names';
    throw new PolymatError('bad-input', `The file has no ${name}. It has: ${known}.`);
  }

  private isSystem(binding: Binding): boolean {
    if (binding.name === 's' || binding.name === 'z') return false;
    if (this.workspace.isSaved) return binding.role === 'system';
    const value = readableValue(binding);
    if (value === undefined) return binding.role === 'system';
    if (value.kind === 'model') return true;
    if (isSymbol(value)) return false;
    return binding.role === 'system' || this.workspace.expander.hasIndeterminate(value);
  }

  private isMatrix(binding: Binding): boolean {
    const value = readableValue(binding);
    if (value === undefined) return binding.role === 'matrix';
    return value.kind === 'matrix' || value.kind === 'list';
  }

  private hasLetter(binding: Binding): boolean {
    const value = this.workspace.isSaved ? undefined : readableValue(binding);
    return (
      value !== undefined && value.kind !== 'model' && !isSymbol(value) && this.findsLetter(value)
    );
  }
}

function isSymbol(value: Value): boolean {
  let inner: Value | Expression = value;
  while (inner.kind === 'shared') inner = inner.value;
  return inner.kind === 'name';
}

function listOf(names: readonly string[]): string {
  return names.length > 30 ? `${names.slice(0, 30).join(', ')}, …` : names.join(', ');
}

function several(what: string, names: readonly string[]): PolymatError {
  const message = `The file has several ${what}: ${listOf(names)}. Pick one with --system NAME.`;
  return new PolymatError('bad-input', message);
}
