import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser, Page } from 'playwright-core';

export interface WatchedPage {
  page: Page;
  /** Requests, dialogs, script errors and refusals by the page's own policy. */
  incidents: string[];
}

/** The `chromium` on PATH, without a window. */
export async function launchBrowser(): Promise<Browser> {
  const candidates = (process.env.PATH ?? '').split(delimiter).map((dir) => join(dir, 'chromium'));
  const executablePath = candidates.find(existsSync);
  if (!executablePath)
    throw new Error('This test needs chromium on PATH: apt-get install chromium');
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** Shows the HTML with the network off. */
export async function openPage(browser: Browser, html: string): Promise<WatchedPage> {
  const page = await browser.newPage({ offline: true, viewport: { width: 1200, height: 680 } });
  page.setDefaultTimeout(120_000);
  const incidents: string[] = [];
  page.on('request', (request) => incidents.push(`request: ${request.url()}`));
  page.on('pageerror', (error) => incidents.push(`error: ${error.message}`));
  page.on('console', (message) => {
    if (/Content Security Policy/i.test(message.text())) incidents.push(message.text());
  });
  page.on('dialog', (dialog) => {
    incidents.push(`dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  await page.setContent(html);
  return { page, incidents };
}
