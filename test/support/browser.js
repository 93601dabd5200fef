import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

function installedBrowser() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = ['chromium', 'google-chrome', 'google-chrome-stable'].flatMap((name) =>
    folders.map((folder) => path.join(folder, name)),
  );
  return [process.env.SEGYSMITH_TEST_BROWSER, ...candidates].find((candidate) => candidate && fs.existsSync(candidate));
}

/** An installed Chromium if there is one. Otherwise Linux gets the one that npm brought, and other systems their Chrome or Edge. */
export async function launchBrowser() {
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  const executablePath = process.env.SEGYSMITH_TEST_BROWSER === 'bundled' ? undefined : installedBrowser();
  if (executablePath) return chromium.launch({ executablePath, args });
  if (process.platform !== 'linux')
    return chromium.launch({ channel: process.platform === 'win32' ? 'msedge' : 'chrome', args });
  // This makes the package unpack the system libraries that a bare machine lacks, too.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const bundled = (await import('@sparticuz/chromium')).default;
  return chromium.launch({ executablePath: await bundled.executablePath(), args });
}
