import type { Engine } from './engine/engine.js';
import { RequestForm } from './form/request-form.js';
import { headingOf, type Example } from './gallery/example.js';
import { LiveCheck } from './live-check.js';
import type { Job } from './protocol/job.js';
import { Refused, type Catalogue, type Problem } from './protocol/protocol.js';
import { showCancelled, showRefusal, showReport, type Heading } from './ui/result-view.js';
import type { RunBar } from './ui/run-bar.js';

const CHANGED = 'The input has changed since this result.';

/** Keeps the form, the work and the result in step. A run that is cut off ends in `Cancelled`. */
export class Workbench {
  private readonly form: RequestForm;
  private readonly liveCheck = new LiveCheck((problem) => this.form.mark(problem));
  /** Whether the form holds an example that the user has not touched, and so would not miss. */
  private holdsExample = false;
  private isEdited = false;
  private heading: Heading = { title: '' };

  constructor(
    catalogue: Catalogue,
    private readonly engine: Engine,
    private readonly runBar: RunBar,
    private readonly onRun: (job: Job) => void,
  ) {
    this.form = new RequestForm(catalogue, () => this.onEdit());
    this.form.show({ command: this.form.command.name, source: '' });
  }

  load(job: Job): Promise<void> {
    this.form.show(job);
    this.holdsExample = false;
    // What runs is what the form shows: a link can slip in no value that has no field.
    return this.run({ ...this.form.read(), command: job.command });
  }

  loadExample(example?: Example): Promise<void> {
    const job = example?.job ?? this.form.command.example;
    this.form.show(job);
    this.holdsExample = true;
    return this.run(job, example && headingOf(example));
  }

  /** The user's own input stays. An example gives way to that of the new command. */
  chooseCommand(command: string): Promise<void> {
    const job = { ...this.form.readShared(), command };
    if (!this.holdsExample && job.source.length > 0) return this.load(job);
    this.form.show(job);
    return this.loadExample();
  }

  async open(file: File): Promise<void> {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const job = this.form.read();
    // The settings of an example, such as its field, are not meant for the file.
    const base = this.holdsExample ? { ...job, values: {}, options: {} } : job;
    this.cancel();
    await this.load(await this.engine.call('open', base, bytes, file.name));
  }

  submit(): Promise<void> {
    return this.run(this.form.read(), this.holdsExample ? this.heading : undefined);
  }

  cancel(): void {
    if (!this.runBar.isBusy) return;
    this.engine.cancel();
    this.runBar.stop(`Cancelled after ${this.runBar.elapsed()}`);
    showCancelled(this.heading);
  }

  /** Shows a problem that kept a job from being read at all. */
  refuse(heading: Heading, problem: Problem): void {
    this.engine.cancel();
    this.runBar.stop('');
    showRefusal(heading, problem);
  }

  private async run(job: Job, heading?: Heading): Promise<void> {
    this.onRun(job);
    this.heading = heading ?? { title: job.command, source: job.fileName };
    this.isEdited = false;
    this.liveCheck.stop();
    this.form.mark();
    this.engine.cancel();
    this.runBar.start();
    try {
      showReport(this.heading, await this.engine.call('run', job));
      this.runBar.stop(this.isEdited ? CHANGED : `Done in ${this.runBar.elapsed()}`);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      if (!this.isEdited) this.form.mark(error.problem);
      showRefusal(this.heading, error.problem, this.form.wayTo(error.problem));
      this.runBar.stop(this.isEdited ? CHANGED : '');
    }
  }

  private onEdit(): void {
    this.holdsExample = false;
    this.isEdited = true;
    if (!this.runBar.isBusy) this.runBar.say(CHANGED);
    this.liveCheck.schedule(() => this.form.read());
  }
}
