import type { Settings } from '../analyses/analysis';
import { ANALYSES } from '../analyses/registry';
import { parseSetting } from '../analyses/settings';
import { type Day, isoDay, type Period, parseIsoDay } from '../dataset/calendar';
import { InputError } from '../dataset/input-error';
import { EXAMPLE_ID } from '../project/example-id';

/** All that the address holds. It is in the fragment, which a browser sends to no server. */
export interface Place {
  view: string;
  project: string;
  period: Period;
  asOf: Day | undefined;
  firms: string[];
  /** By analysis; only those that the user changed. */
  settings: Record<string, Settings>;
  /** The views' own choices, such as the measure ranked. */
  options: Record<string, string>;
}

export const HOME: Place = {
  view: 'overview',
  project: EXAMPLE_ID,
  period: {},
  asOf: undefined,
  firms: [],
  settings: {},
  options: {},
};

export function encodePlace({ view, project, period, asOf, firms, settings, options }: Place): string {
  const query = new URLSearchParams();
  if (project !== EXAMPLE_ID) query.set('project', project);
  for (const [key, day] of Object.entries({ from: period.from, to: period.to, asof: asOf })) {
    if (day !== undefined) query.set(key, isoDay(day));
  }
  for (const firm of firms) query.append('firm', firm);
  for (const [analysis, changed] of Object.entries(settings)) {
    for (const [key, value] of Object.entries(changed)) query.set(`${analysis}.${key}`, String(value));
  }
  for (const [key, value] of Object.entries(options)) query.set(key, value);
  const text = query.toString();
  return `#/${view}${text && `?${text}`}`;
}

const OWN_KEYS = ['project', 'from', 'to', 'asof', 'firm'];

/** What cannot be read is left at its default, and told in `complaints`. */
export function decodePlace(fragment: string): { place: Place; complaints: string[] } {
  const [, view, search] = /^#?\/?([^?]*)\??(.*)$/s.exec(fragment) ?? [];
  const query = new URLSearchParams(search);
  const complaints: string[] = [];

  function dayAt(key: string): Day | undefined {
    const text = query.get(key);
    const day = text === null ? undefined : parseIsoDay(text);
    if (text !== null && day === undefined) complaints.push(`"${key}=${text}" is no date. Write it as 2009-03-13.`);
    return day;
  }

  const settings: Place['settings'] = {};
  const options: [string, string][] = [];
  for (const [key, text] of query) {
    const analysis = ANALYSES.find(({ id }) => key.startsWith(`${id}.`));
    if (!analysis) {
      if (!OWN_KEYS.includes(key)) options.push([key, text]);
      continue;
    }
    const name = key.slice(analysis.id.length + 1);
    try {
      settings[analysis.id] = { ...settings[analysis.id], [name]: parseSetting(analysis, name, text) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complaints.push(error.message);
    }
  }
  const place = {
    view: view || HOME.view,
    project: query.get('project') ?? EXAMPLE_ID,
    period: { from: dayAt('from'), to: dayAt('to') },
    asOf: dayAt('asof'),
    firms: [...new Set(query.getAll('firm'))],
    settings,
    options: Object.fromEntries(options),
  };
  return { place, complaints };
}
