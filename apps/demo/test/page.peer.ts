import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { GALLERY } from '../src/gallery/gallery.js';
import { fragmentOf } from '../src/link.js';
import { registry } from '../src/service/registry.js';
import { createService } from '../src/service/service.js';
import { button, copy, drop, editor, field, reportOf, run, useSite } from './site.fixtures.js';

const { open, saveReport, faults } = useSite();
const examples = GALLERY.flatMap((shelf) => shelf.examples);

/** Whether a report is shown, all of whose mathematics was typeset. */
async function expectResult(page, command: string) {
  expect(await reportOf(page)).toMatch(new RegExp(`^${command}\\b`));
  expect(await page.locator('.refusal, .katex-error').count()).toBe(0);
}

describe('the page', () => {
  it('opens on a result with its plots, from WebAssembly in a worker', async () => {
    const page = await open();
    expect(await reportOf(page)).toContain('1 zero in the right half-plane');
    expect(await page.locator('svg.chart').count()).toBe(6);
    expect(await page.locator('.colophon').innerText()).toContain('WebAssembly SIMD');
    expect(page.workers()).toHaveLength(1);
  });

  it('runs every example of the gallery', async () => {
    const page = await open();
    for (const { title, job } of examples) {
      await page.locator('#show-gallery').click();
      await page.locator('.card', { hasText: title }).click();
      await expectResult(page, job.command);
      expect(await page.locator('#result-title').innerText()).toBe(title);
    }
  });

  it('runs every command from its form', async () => {
    const page = await open();
    for (const { name } of registry.commands) {
      await page.locator('#command').selectOption(name);
      await expectResult(page, name);
    }
  });

  it('marks an error during typing, and leads to it after a run', async () => {
    const page = await open();
    await editor(page).fill('k = 2\nG = [k/s, 1 ? 2]');
    expect(await page.locator('.cm-lintRange-error').innerText()).toBe('?');
    expect(await run(page)).toContain('line 2, column 13');
    await button(page, 'Go to the place').click();
    await page.keyboard.press('Delete');
    await page.keyboard.type('+');
    await page.locator('.cm-lintRange-error').waitFor({ state: 'detached' });

    await page.locator('#command').selectOption('markov');
    expect(await reportOf(page)).toContain('lacks count');
    expect(await field(page, 'count').getAttribute('aria-invalid')).toBe('true');
    await field(page, 'count').fill('2');
    await run(page);
    expect(await copy(page, 'MATLAB')).toContain('D = [0, 3];');
  });

  it('reads dropped files, and shares one that is no text', async () => {
    const page = await open();
    const script = Buffer.from('\ufeffG = tf(1, [1 0 0 −1]);\r\n', 'utf16le');
    expect(await drop(page, 'plant.m', script)).toMatch(/order 3, unstable/i);
    expect(await editor(page).innerText()).toMatch(/^G = tf\(1, \[1 0 0 −1\]\);\s*$/);

    const service = createService();
    service.run({ command: 'realize', source: 'G = 1/(s + 2)^2' });
    expect(await drop(page, 'model.mat', service.write('mat'))).toMatch(/order 2, stable/i);
    await open(new URL(await copy(page, 'Link')).hash);
    expect(await reportOf(page)).toMatch(/order 2, stable/i);

    const table = readFileSync(new URL('../../../examples/heater-impulse.csv', import.meta.url));
    await drop(page, 'heater.csv', table);
    await expectResult(page, 'realize-markov');
  });

  it('shows the progress of a long job, cancels it, and goes on', async () => {
    const page = await open();
    const entry = (i: number, j: number) => `(s + ${i}.${j}1)^${150 + ((i * j) % 7)}`;
    const sizes = Array.from({ length: 24 }, (_, k) => k + 1);
    const rows = sizes.map((i) => sizes.map((j) => entry(i, j)).join(', '));
    const source = `A = [${rows.join('\n')}]`;
    await page.evaluate(
      (hash) => (location.hash = hash),
      await fragmentOf({ command: 'det', source }),
    );
    await page.locator('#stage', { hasText: /s, .+: \d+/ }).waitFor();
    const ended = new Promise((resolve) => page.workers()[0].on('close', resolve));
    await button(page, 'Cancel').click();
    await ended;
    expect(await reportOf(page)).toBe('Cancelled.');

    await button(page, 'Load example').click();
    await expectResult(page, 'det');
  });

  it('keeps the request in its address, for others and for Back', async () => {
    const page = await open();
    await page.getByText('Settings').click();
    await field(page, 'sampleTime').fill('0.1');
    const report = await run(page, 'G = 1/(z - 0.5)');
    await page.waitForURL(/#request=/);
    const link = page.url();
    expect(await copy(page, 'Link')).toBe(link);

    await page.goBack();
    await page.getByRole('heading', { name: 'Quadruple tank' }).waitFor();

    await open(new URL(link).hash);
    expect(await reportOf(page)).toBe(report);
    expect(await field(page, 'sampleTime').inputValue()).toBe('0.1');
    await page.goto(link.slice(0, -9));
    expect(await page.getByRole('alert').innerText()).toContain('cut short');
  });

  it('runs no value of a link that the form does not show', async () => {
    const job = { command: 'analyze', source: 'G = 1/(s + 1)', values: { G: '1/s^9' } };
    expect(await reportOf(await open(await fragmentOf(job)))).toMatch(/order 1, stable/i);
  });

  it('copies a result, saves it and sends it on', async () => {
    const page = await open(await fragmentOf({ command: 'realize', source: 'G = 1/(3s + 1)' }));
    expect(await copy(page, 'LaTeX')).toContain(String.raw`-\frac{1}{3}`);
    expect(await copy(page, 'MATLAB')).toContain('A = [-1/3];');
    expect(await copy(page, 'Python')).toContain('-sp.Rational(1, 3)');

    const { name, saved } = await saveReport(page);
    expect(name).toBe('polymat-realize.html');
    expect(await saved.locator('.report').innerText()).toBe(await reportOf(page));

    await button(page, 'Send to…').click();
    await field(page, 'Next command').selectOption('transfer');
    await button(page, 'Send').click();
    await page.getByRole('heading', { name: 'transfer' }).waitFor();
    expect(await copy(page, 'MATLAB')).toContain('G = [(1/3)/(s + 1/3)];');
  });

  it('works by keyboard alone', async () => {
    const page = await open();
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press('Tab', 'Enter', 'Tab', 'Enter');
    await expectResult(page, 'mcmillan-degree');
    await press('Tab', 'Tab', 'Tab', 'Tab', 'ControlOrMeta+a');
    await page.keyboard.type('1/s^7');
    await press('Tab', 'Home', 'ControlOrMeta+Enter');
    await expectResult(page, 'mcmillan-degree');
    expect(await field(page, 'method').inputValue()).toBe('');
    await press('Tab', 'Tab', 'Tab', 'Tab', 'Enter');
    await page.getByText('MATLAB copied').waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('degree = 7;');
  });

  it('fits a phone, in light and in dark', async () => {
    const page = await open('', { width: 320, height: 640 });
    const width = () => page.evaluate(() => document.documentElement.scrollWidth);
    expect(await width()).toBe(320);
    await button(page, 'Gallery').click();
    await page.locator('.card', { hasText: 'doubly coprime' }).click();
    await expectResult(page, 'bezout');
    expect(await width()).toBe(320);
    expect((await page.locator('#result-title').boundingBox()).y).toBeLessThan(320);

    const brightness = () =>
      page.evaluate(() => {
        const { color, backgroundColor } = getComputedStyle(document.body);
        return [color, backgroundColor].map((rgb) => Number(/\d+/.exec(rgb)[0]) > 128);
      });
    expect(await brightness()).toEqual([false, true]);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await brightness()).toEqual([true, false]);
  });
});

describe('markup stays text', () => {
  const MARKUP = `"'></title></textarea><b id=planted><img src=planted onerror=planted()>`;

  async function expectOnlyText(page, where: string) {
    expect(await page.locator(where).textContent()).toContain('<b id=planted>');
    expect(await page.locator('#planted, img[src=planted]').count()).toBe(0);
  }

  it('in the editor and in each field', async () => {
    const page = await open(await fragmentOf({ command: 'place', source: 'G = 1/s' }));
    await page.getByText('Settings').click();
    for (const input of await page.locator('.field input').all()) {
      await input.fill(MARKUP);
      await page.keyboard.press('Enter');
      await reportOf(page);
      expect(await page.locator('#planted, img[src=planted]').count()).toBe(0);
      await input.fill('');
    }
    await field(page, 'field').fill(MARKUP);
    await run(page);
    await expectOnlyText(page, '#report');
    await run(page, 'G = 1/s + <b id=planted>');
    await expectOnlyText(page, '#report');
  });

  it("in a file, in the file's name, and in the saved report", async () => {
    const page = await open();
    await drop(page, `${MARKUP}.m`, `% ${MARKUP}\nG = 1/(s + 1)`);
    for (const where of ['#editor', '#file-name', '#result-source']) {
      await expectOnlyText(page, where);
    }
    const { saved } = await saveReport(page);
    await expectOnlyText(saved, 'h1');
    await drop(page, 'entry.json', JSON.stringify({ G: [['<b id=planted>']] }));
    await expectOnlyText(page, '#report');
  });

  it('in each part of a link', async () => {
    const plain = { command: 'realize', source: 'G = 1/s' };
    const page = await open(`#${MARKUP}`);
    for (const job of [
      { ...plain, command: MARKUP },
      { ...plain, source: 'G = <b id=planted>' },
      { ...plain, fileName: MARKUP },
      { ...plain, values: { method: MARKUP, [MARKUP]: MARKUP } },
      { ...plain, options: { system: MARKUP } },
    ]) {
      await page.locator('#load-example').click();
      await page.locator('#result', { hasNotText: 'planted' }).waitFor();
      await page.goto(new URL(await fragmentOf(job), page.url()).href);
      await page.locator('#result', { hasText: 'planted' }).waitFor();
      await expectOnlyText(page, '#result');
    }
  });
});

it('would notice a console error and a request for anything but the site', async () => {
  const page = await open();
  await page.evaluate(async () => {
    console.error('planted');
    await fetch('/elsewhere');
  });
  await expect.poll(() => faults.join('\n')).toMatch(/console: planted\nrequest: .*\/elsewhere/);
  faults.length = 0;
});
