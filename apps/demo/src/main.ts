import { Address } from './address.js';
import { Cancelled, Engine } from './engine/engine.js';
import { setUpGallery } from './gallery/gallery-dialog.js';
import { OPENING_EXAMPLE } from './gallery/gallery.js';
import { holdsJob, jobOf } from './link.js';
import type { Catalogue, FileFormat } from './protocol/protocol.js';
import { byId, element } from './ui/dom.js';
import { copyText, saveHtml } from './ui/exporting.js';
import { listenForFiles } from './ui/file-input.js';
import { notify } from './ui/notice.js';
import { revealResult, showRefusal } from './ui/result-view.js';
import { RunBar } from './ui/run-bar.js';
import { askWhereToSend } from './ui/send-dialog.js';
import { Workbench } from './workbench.js';

const runBar = new RunBar();
const engine = new Engine((progress) => runBar.report(progress));
const address = new Address();

/** Lets an action run on. If it fails, and was not cancelled, the user is told why. */
function attempt(action: Promise<unknown>): void {
  action.catch((error: Error) => {
    if (!(error instanceof Cancelled)) notify(error.message);
  });
}

function attemptAndReveal(run: Promise<void>): void {
  attempt(run.then(revealResult));
}

function onClick(id: string, listener: () => void): void {
  byId(id, 'button').addEventListener('click', listener);
}

function connectRequest(workbench: Workbench): void {
  const form = byId('request', 'form');
  const commands = byId('command', 'select');
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    attemptAndReveal(workbench.submit());
  });
  commands.addEventListener('change', () => attempt(workbench.chooseCommand(commands.value)));
  onClick('load-example', () => attempt(workbench.loadExample()));
  onClick('cancel', () => workbench.cancel());
  listenForFiles((file) => attemptAndReveal(workbench.open(file)));
  setUpGallery((example) => attemptAndReveal(workbench.loadExample(example)));

  addEventListener('keydown', (event) => {
    if (document.querySelector('dialog[open]')) return;
    if (event.key === 'Escape') workbench.cancel();
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      form.requestSubmit();
    }
  });
}

function connectResult(workbench: Workbench, { commands }: Catalogue): void {
  const write = async (format: FileFormat): Promise<string> =>
    String(await engine.call('write', format));
  const copy = async ({ value, textContent }: HTMLButtonElement): Promise<void> => {
    await copyText(value === 'link' ? address.link() : write(value as FileFormat));
    notify(`${textContent} copied`);
  };
  const save = async (): Promise<void> => {
    const stem = address.job?.fileName?.replace(/\.[^.]*$/, '');
    saveHtml(stem || `polymat-${address.job?.command}`, await write('html'));
  };
  const send = async (): Promise<void> => {
    const offers = await engine.call('offers');
    if (offers.length === 0) return notify('No command takes any part of this result.');
    askWhereToSend(offers, commands, (part, command) =>
      attemptAndReveal(engine.call('forward', part, command).then((job) => workbench.load(job))),
    );
  };

  for (const button of byId('copy', 'div').querySelectorAll('button')) {
    button.addEventListener('click', () => attempt(copy(button)));
  }
  onClick('save', () => attempt(save()));
  onClick('show-send', () => attempt(send()));
}

/** Runs the job in the address, or else the opening example. */
async function followAddress(workbench: Workbench): Promise<void> {
  const { hash } = location;
  if (!holdsJob(hash)) return address.restore(() => workbench.loadExample(OPENING_EXAMPLE));
  const job = await jobOf(hash).catch(({ message }: Error) => {
    workbench.refuse({ title: 'Shared link' }, { code: 'parse', message });
  });
  if (job) await address.restore(() => workbench.load(job));
}

async function start(): Promise<void> {
  const catalogue = await engine.call('catalogue');
  document.head.append(element('style', {}, catalogue.reportStyle));
  byId('kernels', 'span').textContent =
    `: polymat computes here, with ${catalogue.kernels} kernels`;

  const workbench = new Workbench(catalogue, engine, runBar, (job) => attempt(address.record(job)));
  connectRequest(workbench);
  connectResult(workbench, catalogue);
  addEventListener('popstate', () => attempt(followAddress(workbench)));
  attempt(followAddress(workbench));
}

start().catch(({ message }: Error) => {
  showRefusal({ title: 'polymat' }, { code: 'internal', message });
  runBar.stop('');
});
