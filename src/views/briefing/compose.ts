import { version } from '../../../package.json';
import { writeDay } from '../../charts/format';
import { type Day, weekEnding } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { describeProblem, InputError } from '../../dataset/input-error';
import type { Pack, PackPage } from '../../export/pack/pack';
import type { Briefing, BriefingPage } from '../../project/briefing';
import { problemFrom } from '../../state/notices';
import type { Supply } from '../../state/scene';
import { decodePlace, encodePlace, type Place } from '../../state/url-codec';
import { unrepairedRemark } from '../exploring/check-remarks';
import type { Draft } from './draft';
import { STANDARD, standardDraft } from './standard';

export const labelOf = ({ shows }: BriefingPage): string =>
  typeof shows === 'string' ? STANDARD[shows].label : shows.label;

function endingAt(place: Place, day: Day | undefined): Place {
  const { from } = place.period;
  return {
    ...place,
    asOf: day,
    period: { from: from !== undefined && day !== undefined && from > day ? undefined : from, to: day },
  };
}

/** Where a page is drawn. One that follows the data ends with it, or at `latest`. */
export function placeOf({ address, follows }: BriefingPage, latest?: Day): Place {
  const { place } = decodePlace(address);
  return follows ? endingAt(place, latest) : place;
}

/** The page, fixed to the week of a day. */
export function fixedTo(page: BriefingPage, day: Day): BriefingPage {
  return { ...page, follows: false, address: encodePlace(endingAt(decodePlace(page.address).place, weekEnding(day))) };
}

/** Never fails: a page that cannot be made says why. */
export async function draftOf(page: BriefingPage, supply: Supply, latest?: Day): Promise<Draft> {
  const { shows } = page;
  const place = placeOf(page, latest);
  const empty = { title: labelOf(page), sentences: [], panels: [], source: '', used: [] };
  try {
    const scene = { place, supply };
    const written = await (typeof shows === 'string'
      ? standardDraft(shows, scene)
      : (await import('./pinned')).pinnedDraft(shows, scene));
    const { checks, dataset } = supply.open;
    const draft = { ...written, caution: dataset && unrepairedRemark(checks, dataset, written.used) };
    const { date } = draft;
    const asked = place.asOf === undefined ? undefined : weekEnding(place.asOf);
    // A page that follows the data may end before the date asked for, as the data does; no page may show a later one.
    if (asked === undefined || date === undefined || date === asked || (page.follows && date < asked)) return draft;
    throw new InputError({
      place: `The week to ${writeDay(asked)}`,
      cause: 'It has no result.',
      remedy: `The nearest is the week to ${writeDay(date)}.`,
    });
  } catch (error) {
    const problem = problemFrom(error, empty.title);
    return { ...empty, failure: describeProblem(problem), problem };
  }
}

/** All that a page's draft depends on besides the data. The user's words are no part of it. */
export const draftKey = ({ shows, address, follows }: BriefingPage): string =>
  JSON.stringify([shows, address, follows]);

const paragraphs = (text = ''): string[] => text.split('\n').flatMap((line) => line.trim() || []);

export const rulesText = ({ sentences }: Draft): string => sentences.join('\n');

/** Whether the user's wording was written over other sentences, and so may hold figures that are no longer true. */
export const isOutdated = ({ wording }: BriefingPage, draft: Draft): boolean =>
  wording !== undefined && wording.over !== rulesText(draft);

export function pageOf(page: BriefingPage, draft: Draft): PackPage {
  const { title, tiles, sentences, panels, source, quotes, failure, caution } = draft;
  const said = page.wording && !isOutdated(page, draft) ? paragraphs(page.wording.text) : sentences;
  return {
    title: page.title ?? title,
    tiles,
    sentences: failure ? [failure] : [...(caution ? [caution] : []), ...said],
    notes: paragraphs(page.notes),
    panels,
    source,
    quotes,
  };
}

export function latestOf(drafts: (Draft | undefined)[]): Day | undefined {
  const dates = drafts.flatMap((draft) => draft?.date ?? []);
  return dates.length > 0 ? Math.max(...dates) : undefined;
}

export function coverOf(
  { title }: Briefing,
  { name, currency, scale, source, simulated }: Dataset,
  drafts: (Draft | undefined)[],
): Pick<Pack, 'title' | 'dataset' | 'date'> {
  return { title, dataset: { name, currency, scale, source, simulated }, date: latestOf(drafts) };
}

export interface Composed {
  pack: Pack;
  drafts: Draft[];
  warnings: string[];
}

export async function compose(briefing: Briefing, supply: Supply, dataset: Dataset, latest?: Day): Promise<Composed> {
  const { pages } = briefing;
  const all: Draft[] = [];
  for (const page of pages) {
    all.push(await draftOf(page, supply, latest));
    // A pause, in which the dashboard can answer the user.
    await new Promise((resolve) => setTimeout(resolve));
  }
  const warnings = pages.flatMap((page, i) => {
    const name = `Page ${i + 1}, “${page.title ?? all[i].title}”`;
    if (all[i].failure) return `${name}, has no figures. ${all[i].failure}`;
    return isOutdated(page, all[i]) ? `${name}, has new figures, so its sentences are the rules’ and not yours.` : [];
  });
  const written = pages.map((page, i) => pageOf(page, all[i]));
  const pack = { ...coverOf(briefing, dataset, all), pages: written, version, sha256: await supply.fingerprint() };
  return { pack, drafts: all, warnings };
}
