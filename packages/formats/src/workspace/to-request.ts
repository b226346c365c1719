import {
  CONTROLLER_NAMES,
  nameFinder,
  PolymatError,
  type Command,
  type Expression,
  type Warning,
} from '@polymat/poly-core';
import { Chooser, type Choice } from './choose.js';
import { polynomialOf } from './coefficients.js';
import { mainInputOf, takesController } from './command-inputs.js';
import { delayWarnings, isOverridden, type Reading, type ReadRules } from './read-options.js';
import { RequestValues } from './request-values.js';
import { declaredVariable, readSettings, timeOf } from './settings.js';
import {
  algebraic,
  indeterminate,
  ingredientsOf,
  readableValue,
  type Binding,
  type Workspace,
} from './workspace.js';

/** The request that the names of a script or a MAT file make for a command. */
export function toRequest(workspace: Workspace, command: Command, options: ReadRules): Reading {
  return new RequestBuilder(workspace, command, options).build();
}

class RequestBuilder {
  private readonly request: Record<string, unknown>;
  private readonly warnings: Warning[];
  private readonly values: RequestValues;
  private readonly chooser: Chooser;
  /** The names of the inputs that are not a system. */
  private readonly names: readonly string[];

  constructor(
    private readonly workspace: Workspace,
    private readonly command: Command,
    private readonly options: ReadRules,
  ) {
    const inputs = Object.entries(command.inputs).filter(([, type]) => type.kind !== 'system');
    this.names = inputs.flatMap(([name, type]) => type.names ?? [name]);
    this.request = readSettings(workspace, command);
    this.warnings = [...workspace.warnings];
    this.values = new RequestValues(workspace.expander);
    this.chooser = new Chooser(workspace, this.names, options.system);
  }

  build(): Reading {
    const { workspace, command, options, request } = this;
    const system = Object.values(command.inputs).find((type) => type.kind === 'system');
    if (system || this.takesModel()) this.addSystem(system?.required ?? true);
    else this.addMainInput();

    for (const [input, type] of Object.entries(command.inputs)) {
      if (type.kind === 'system' || type.kind === 'controller') continue;
      for (const name of type.names ?? [input]) {
        const binding = workspace.bindings.get(name);
        if (!binding || Object.hasOwn(request, name) || isOverridden(options, name)) continue;
        request[name] = this.values.ofKind(type.kind, binding);
      }
    }
    request.variable ??= declaredVariable(workspace);
    if (workspace.isSaved) {
      request.field ??= this.values.expressions.some(nameFinder((name) => name === 'i'))
        ? 'C'
        : 'R';
    }
    this.warnings.push(...delayWarnings(workspace.expander.hasApproximated, options));
    return { request, warnings: this.warnings };
  }

  /** Whether the command's `A`, `B` and `C` are to come from a model, or from `a`, `b` and `c`. */
  private takesModel(): boolean {
    const { bindings, bare } = this.workspace;
    if (!['A', 'B', 'C'].every((name) => this.names.includes(name))) return false;
    const isModel = (binding: Binding): boolean =>
      binding.role === 'system' && readableValue(binding)?.kind === 'model';
    if (bindings.size === 0 && bare.length > 0) return bare.some(isModel);
    return !bindings.has('A') || [...bindings.values()].some(isModel);
  }

  private addMainInput(): void {
    const { workspace, options } = this;
    const { name, type } = mainInputOf(this.command);
    if (isOverridden(options, name)) return;
    const own = options.system === undefined ? workspace.bindings.get(name) : undefined;
    const binding = own ?? this.chooser.matrix();
    if (!binding) return this.refuseIfEmpty(type.required, name);
    this.addTimeOf(binding);
    if (workspace.isSaved) this.addLoosePeriod({ whole: binding });
    const value = binding.value();
    const isVector = value.kind === 'matrix' || value.kind === 'list';
    this.request[name] =
      type.kind === 'expression' && isVector
        ? this.values.parsed(this.polynomial(algebraic(value, workspace.expander)))
        : this.values.ofKind(type.kind, binding);
  }

  /** As in MATLAB, a vector of numbers stands for the polynomial with those coefficients. */
  private polynomial(value: Expression): Expression {
    if (value.kind !== 'matrix' || Math.min(value.rows, value.columns) !== 1) return value;
    if (this.workspace.expander.hasIndeterminate(value)) return value;
    const isDiscrete = (this.options.overrides?.time ?? this.request.time) === 'discrete';
    return polynomialOf(value.entries, indeterminate(isDiscrete ? -1 : 0, this.workspace.expander));
  }

  private addSystem(isRequired: boolean): void {
    const hasOwnMatrices =
      !isRequired && this.names.some((name) => this.workspace.bindings.has(name));
    const choice = this.options.wantsController
      ? this.chooser.ownController()
      : this.chooser.system();
    if (!choice) return this.refuseIfEmpty(isRequired && !hasOwnMatrices, 'a system');
    if ('whole' in choice) this.addWhole(choice.whole);
    else this.addParts(choice.parts);
    this.addLoosePeriod(choice);
    if (takesController(this.command)) this.addController(bindingsOf(choice));
  }

  /** A controller keeps its states, and the time that its constructor gave it. */
  private addController(plant: readonly Binding[]): void {
    if (CONTROLLER_NAMES.some((name) => isOverridden(this.options, name))) return;
    const binding = this.chooser.controller(plant);
    if (!binding) return;
    const { period } = binding;
    const form = this.values.system(binding);
    this.request.controller =
      period === undefined ? (form.G ?? form) : { ...form, ...timeOf(period) };
  }

  private addWhole(binding: Binding): void {
    Object.assign(this.request, this.values.system(binding));
    this.addTimeOf(binding);

    const unread = ['A', 'B', 'C'];
    const used = ingredientsOf([binding]);
    if (unread.every((name) => this.workspace.bindings.has(name) && !used.has(name))) {
      const message = `The answer is for ${binding.name}, which is not made from the A, B, C of the file.`;
      if (this.options.system === undefined) this.warnings.push({ code: 'several-forms', message });
    }
  }

  private addParts(parts: ReadonlyMap<string, Binding>): void {
    const { request, values } = this;
    const [num, den, A, E] = ['num', 'den', 'A', 'E'].map((name) => parts.get(name));
    if (A && E && ingredientsOf([A]).has(E.name) && readableValue(E)?.kind === 'matrix') {
      throw E.refuse(
        'E could be the descriptor matrix, or only a step towards A. Say which with dss or ss.',
      );
    }
    const isLooseScalar = (name: string, binding: Binding): boolean =>
      name === 'E' && isScalar(binding) && A !== undefined && !isScalar(A);
    for (const [name, binding] of parts) {
      if (isOverridden(this.options, name) || isLooseScalar(name, binding)) continue;
      this.addTimeOf(binding);
      if (!(num && den) || (binding !== num && binding !== den))
        request[name] = values.matrix(binding);
    }
    if (num && den)
      Object.assign(request, this.quotient(num, den) ?? values.coefficients(num, den));
  }

  /** `num` and `den` that are written as polynomials. */
  private quotient(num: Binding, den: Binding): { G: unknown } | undefined {
    const { expander } = this.workspace;
    if (!isScalar(num) || !isScalar(den)) return undefined;
    const [above, operand] = [num, den].map((part) => algebraic(part.value(), expander));
    if (![above, operand].some((part) => expander.hasIndeterminate(part))) return undefined;
    return {
      G: this.values.parsed({ kind: 'product', factors: [above, { kind: 'reciprocal', operand }] }),
    };
  }

  private addTimeOf({ period, argument }: Binding): void {
    const isStated = period !== undefined && (period !== 0 || this.options.wantsController);
    if (isStated) Object.assign(this.request, timeOf(period));
    if (argument !== undefined && argument !== 's') this.request.variable ??= argument;
  }

  /** In a script, a `Ts` that no constructor takes might as well be a settling time. */
  private addLoosePeriod(choice: Choice): void {
    const { workspace, options, request } = this;
    const binding = workspace.bindings.get('Ts') ?? workspace.bindings.get('dt');
    const chosen = bindingsOf(choice);
    if (!binding || chosen.some(({ period }) => period !== undefined)) return;
    const period = (): number =>
      workspace.expander.number(algebraic(binding.value(), workspace.expander), binding.name);
    const given = { ...request, ...options.overrides };
    if (given.sampleTime !== undefined || given.time === 'continuous') return;
    if (workspace.isSaved) {
      if (period() !== 0) Object.assign(request, timeOf(period()));
      return;
    }
    const { expressions } = this.values;
    if (
      given.time === undefined &&
      expressions.some((value) => workspace.expander.hasIndeterminate(value))
    )
      return;
    const value = readableValue(binding);
    if (value?.kind === 'number' && Number(value.decimal) === 0) return;
    if (given.time === undefined) {
      throw binding.refuse(
        `${binding.name} could be the sample time, or something else. ` +
          'Give it to ss or tf, or add --time discrete or --time continuous.',
      );
    }
    if (value?.kind === 'number' && period() > 0) request.sampleTime = period();
  }

  /** A line that could not be read is the likeliest reason why nothing is left. */
  private refuseIfEmpty(isRequired: boolean, wanted: string): void {
    const { bindings, bare, isSaved } = this.workspace;
    if (!isRequired) return;
    if (!isSaved)
      [...bindings.values(), ...bare].findLast((binding) => !readableValue(binding))?.value();
    const found = bindings.size === 0 ? 'has nothing to read' : `does not give ${wanted}`;
    throw new PolymatError(
      isSaved ? 'bad-input' : 'parse',
      `The input ${found}. Write, for example, ${mainInputOf(this.command).name} = [1, s; 0, s + 2].`,
    );
  }
}

function bindingsOf(choice: Choice): Binding[] {
  return 'whole' in choice ? [choice.whole] : [...choice.parts.values()];
}

function isScalar(binding: Binding): boolean {
  const kind = readableValue(binding)?.kind;
  return kind !== undefined && !['matrix', 'list', 'cells', 'model'].includes(kind);
}
