import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';

interface ReleasedAddress {
  address: string;
  view: string;
  tab?: string;
  /** The titles that it showed on the small example. */
  figures: string[];
}

/** One address for each tab of commit 3ab1d7f, on the project that the page has open. */
export function releasedAddresses(page: Page): ReleasedAddress[] {
  const project = new URLSearchParams(page.url().split('?')[1]).get('project') ?? '';
  return JSON.parse(readFileSync('test/fixtures/addresses/3ab1d7f.json', 'utf8').replaceAll('PROJECT', project));
}
