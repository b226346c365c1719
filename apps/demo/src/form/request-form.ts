import type { Job, Texts } from '../protocol/job.js';
import type {
  Catalogue,
  CommandDescription,
  FieldDescription,
  Problem,
} from '../protocol/protocol.js';
import { listCommands } from '../ui/command-list.js';
import { byId } from '../ui/dom.js';
import { Field } from './field.js';
import { SourceView } from './source-view.js';

/** The form that shows a job. Its fields come from the definition of the command. */
export class RequestForm {
  command: CommandDescription;
  private readonly source: SourceView;
  private inputs: readonly Field[] = [];
  private settings: readonly Field[] = [];

  constructor(
    private readonly catalogue: Catalogue,
    onEdit: () => void,
  ) {
    this.command = catalogue.commands[0];
    this.source = new SourceView(onEdit);
    listCommands(byId('command', 'select'), catalogue.commands);
    byId('fields', 'div').addEventListener('input', onEdit);
    byId('setting-fields', 'div').addEventListener('input', () => {
      this.summarizeSettings();
      onEdit();
    });
    byId('request', 'form').inert = false;
  }

  read(): Job {
    return {
      command: this.command.name,
      ...this.source.read(),
      values: textsOf(this.fields, 'values'),
      options: textsOf(this.fields, 'options'),
    };
  }

  /** The job without the values of the command's own fields, which mean nothing to another. */
  readShared(): Job {
    return { ...this.read(), values: textsOf(this.settings, 'values') };
  }

  /** A command that does not exist leaves the present one chosen. */
  show(job: Job): void {
    const { commands, settings } = this.catalogue;
    this.command = commands.find(({ name }) => name === job.command) ?? this.command;
    byId('command', 'select').value = this.command.name;
    byId('command-summary', 'p').textContent = this.command.summary;
    byId('main-input', 'span').textContent = this.command.mainInput;
    this.source.show(job);

    this.inputs = showFields('fields', this.command.fields, job);
    this.settings = showFields('setting-fields', settings, job);
    byId('settings', 'details').open = false;
    this.summarizeSettings();
    this.mark();
  }

  /** Marks the place of a problem. Without one it clears all marks. */
  mark(problem?: Problem): void {
    const message = problem?.message.split('\n')[0];
    this.source.editor.mark(problem?.location, message);
    byId('input-problem', 'p').textContent = (problem?.location && message) ?? '';
    const faulty = this.fieldOf(problem);
    for (const field of this.fields) field.mark(field === faulty ? message : undefined);
    if (faulty && this.settings.includes(faulty)) byId('settings', 'details').open = true;
  }

  /** What moves the focus to where a problem can be mended, if there is such a place. */
  wayTo(problem: Problem): (() => void) | undefined {
    const field = this.fieldOf(problem);
    const { location } = problem;
    if (field) return () => field.control.focus();
    return location && (() => this.source.editor.goTo(location));
  }

  private get fields(): readonly Field[] {
    return [...this.inputs, ...this.settings];
  }

  /** The settings in use show even while their fields are folded away. */
  private summarizeSettings(): void {
    const inUse = this.settings.filter(({ value }) => value !== '');
    const texts = inUse.map(({ description, value }) => `${description.name} = ${value}`);
    byId('settings-in-use', 'span').textContent = texts.join(', ');
  }

  private fieldOf(problem?: Problem): Field | undefined {
    return this.fields.find(({ description }) => description.name === problem?.field);
  }
}

function showFields(id: string, descriptions: readonly FieldDescription[], job: Job): Field[] {
  const fields = descriptions.map((field) => new Field(field, job[field.part]?.[field.name] ?? ''));
  byId(id, 'div').replaceChildren(...fields.map(({ row }) => row));
  return fields;
}

function textsOf(fields: readonly Field[], part: FieldDescription['part']): Texts {
  const filled = fields.filter(({ description, value }) => description.part === part && value);
  return Object.fromEntries(filled.map(({ description, value }) => [description.name, value]));
}
