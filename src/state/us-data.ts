import { InputError } from '../dataset/input-error';
import { newId, type Source } from '../project/project';
import { US_FINANCIALS, usProject } from '../project/us-financials';
import { isStoreSlow } from './database';
import { useKeeping } from './keeping';
import { attempt, isUsWorkbook, readAsProject } from './opening';
import { readProject, storedRecords } from './stored-projects';
import { switchTo } from './workspace';

async function download(signal: AbortSignal): Promise<Source> {
  const { url, file } = US_FINANCIALS;
  const refuse = (cause: string, remedy: string): never => {
    throw new InputError({ place: 'Real US data', cause, remedy });
  };
  const byHand = `Try again later, or download ${url} yourself and drop it on this page.`;
  const unreachable = (): never =>
    navigator.onLine
      ? refuse(
          'GitHub could not be reached: you may be offline, or a firewall or this site’s policy may block it.',
          byHand,
        )
      : refuse(
          'You are offline, and this workbook has to be downloaded from GitHub.',
          'Connect and try again. Your own files open without a connection.',
        );
  const response = await fetch(url, { signal, credentials: 'omit', referrerPolicy: 'no-referrer' }).catch(unreachable);
  if (!response.ok) refuse(`GitHub answered with error ${response.status}.`, byHand);
  const workbook = { id: newId(), name: file, bytes: new Uint8Array(await response.arrayBuffer().catch(unreachable)) };
  if (await isUsWorkbook(workbook, signal)) return workbook;
  return refuse(
    'What arrived is not the published workbook: its SHA-256 differs. It may have been cut short, or a proxy may have changed or replaced it.',
    byHand,
  );
}

/** The workbook, if the user has opened it as a project of their own. A store that fails here only means a download. */
async function heldCopy(signal: AbortSignal): Promise<Source | undefined> {
  const records = (await isStoreSlow()) ? [] : await storedRecords().catch(() => []);
  for (const { id } of records.filter(({ sources }) => sources.length === 1 && /\.xlsx$/i.test(sources[0].name))) {
    const [source] = (await readProject(id).catch(() => undefined))?.sources ?? [];
    if (source && (await isUsWorkbook(source, signal))) return source;
  }
  return undefined;
}

/** Downloads the public workbook, unless this browser holds it already. */
export function openUsData(): Promise<void> {
  const { id } = US_FINANCIALS;
  const { stored, unstored } = useKeeping.getState();
  if (unstored.has(id) || stored.some((each) => each.id === id)) return switchTo(id);
  return attempt(
    'Fetching the US workbook',
    'The page closed before the US workbook was opened. Ask for it again.',
    async (signal) => readAsProject(usProject((await heldCopy(signal)) ?? (await download(signal))), signal),
  );
}
