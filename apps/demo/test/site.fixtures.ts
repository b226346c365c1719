// The built site on a server of its own, and a Chromium in which any error fails the test.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, type Browser, type BrowserContext, type Page } from 'playwright-core';
import { build, preview, type PreviewServer } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const CHROMIUM = process.env.CHROMIUM ?? '/usr/bin/chromium';

/** No name resolves, so a stray request is seen but goes nowhere. */
const NO_NETWORK = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
/** An emulated graphics card costs more than the page itself. */
const LEAN = ['--disable-gpu', '--disable-software-rasterizer'];
const DESKTOP = { width: 1100, height: 700 };

export function useSite() {
  const outDir = mkdtempSync(join(tmpdir(), 'polymat-site-'));
  const faults: string[] = [];
  let server: PreviewServer;
  let browser: Browser;
  // The site stores nothing, so a reload starts afresh, and much sooner than a new tab.
  let tabs: Page[];

  beforeAll(async () => {
    if (!existsSync(CHROMIUM)) throw new Error('Install chromium, or set CHROMIUM to its path.');
    const settings = { root: ROOT, logLevel: 'error', build: { outDir } } as const;
    await build(settings);
    server = await preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } });
    browser = await chromium.launch({ executablePath: CHROMIUM, args: [NO_NETWORK, ...LEAN] });
    const context = await browser.newContext({
      permissions: ['clipboard-read', 'clipboard-write'],
      viewport: DESKTOP,
    });
    watch(context, server.resolvedUrls.local[0], faults);
    tabs = [await context.newPage(), await context.newPage()];
  }, 120_000);

  afterEach(() => expect(faults.splice(0)).toEqual([]));

  afterAll(async () => {
    await browser?.close();
    await server?.close();
    rmSync(outDir, { recursive: true });
  });

  /** Loads the site anew, and waits for its first result. */
  async function open(fragment = '', viewport = DESKTOP) {
    const [page] = tabs;
    const address = server.resolvedUrls.local[0] + fragment;
    await page.bringToFront();
    await page.setViewportSize(viewport);
    if (page.url() === 'about:blank') await page.goto(address);
    else {
      await page.evaluate((url) => history.replaceState(null, '', url), address);
      await page.reload();
    }
    await reportOf(page);
    return page;
  }

  /** Saves the report of a page, and shows that file in another tab. */
  async function saveReport(page: Page) {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button(page, 'Save report').click(),
    ]);
    const chunks = await (await download.createReadStream()).toArray();
    await tabs[1].setContent(Buffer.concat(chunks).toString());
    return { name: download.suggestedFilename(), saved: tabs[1] };
  }

  return { open, saveReport, faults };
}

/** Notes each error, and each request for anything but a file of the site. */
function watch(context: BrowserContext, site: string, faults: string[]) {
  const ownFile = new RegExp(`^${site}(assets/[\\w.-]+)?(#.*)?$`);
  context.on('request', (request) => {
    const isOwn = request.method() === 'GET' && ownFile.test(request.url());
    if (!isOwn) faults.push(`request: ${request.url()}`);
  });
  context.on('console', (message) => {
    if (message.type() === 'error') faults.push(`console: ${message.text()}`);
  });
  context.on('weberror', (error) => faults.push(`uncaught: ${error.error()}`));
}

/** The text of the result, once the work has ended. */
export function reportOf(page: Page) {
  return page.locator('#result[aria-busy=false] #report').innerText();
}

export function button(page: Page, name: string) {
  return page.getByRole('button', { name, exact: true });
}

export function editor(page: Page) {
  return page.getByRole('textbox', { name: 'Input', exact: true });
}

export function field(page: Page, name: string) {
  return page.getByLabel(name, { exact: true });
}

export async function run(page: Page, source?: string) {
  if (source !== undefined) await editor(page).fill(source);
  await button(page, 'Run').click();
  return reportOf(page);
}

/** Drops a file on the editor, and waits for its result. */
export async function drop(page: Page, name: string, content: string | Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    ({ name, bytes }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    { name, bytes: [...Buffer.from(content)] },
  );
  await page.locator('.cm-content').dispatchEvent('drop', { dataTransfer });
  await page.locator('#file-name', { hasText: name }).waitFor();
  return reportOf(page);
}

export async function copy(page: Page, what: string) {
  await button(page, what).click();
  await page.getByText(`${what} copied`).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}
