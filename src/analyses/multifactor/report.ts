import { type Day, indexOnOrBefore } from '../../dataset/calendar';
import { positiveOnly } from '../../dataset/cleaning';
import type { Firm } from '../../dataset/dataset';
import { asSubsidiary, consolidatingParent } from '../../dataset/ownership';
import { pricesOn } from '../../dataset/returns';
import type { Crashes } from '../../models/crash/crashes';
import type { CrashLoss } from '../../models/crash/losses';
import { missing, norm } from '../../numerics/vectors';
import type { SpreadDate } from '../analysis';
import type { Market } from '../market/market';
import { type Column, type Frame, type Level, metricPositions, type Note } from '../results';
import { booksReader } from '../srisk/books';
import { capitalRatioOf } from '../srisk/formulas';
import { STALE_DAYS } from '../srisk/histories';
import { type Layout, layoutOf } from '../srisk/layout';
import { columnsOf } from './columns';
import { type FirmFit, type IndexFit, weekEnds } from './fits';
import type { Indices } from './indices';
import type { MultifactorMetric } from './metrics';
import type { MultifactorSettings } from './settings';
import { type Figures, firmFigures, groupFigures, hasCapital, type Member } from './totals';
import type { Window } from './window';

export interface Shock {
  index: string;
  decline: number;
  crashes: Crashes;
  /** Whether there are enough crashes for any result. */
  usable: boolean;
}

export interface FirmOutcome {
  fit: FirmFit;
  /** The index whose crash it meets, if it has one. */
  shocked?: string;
  loss?: CrashLoss;
}

export interface Outcomes {
  date: Day;
  /** The world first. */
  indices: IndexFit[];
  shocks: Shock[];
  /** Those that have not exited; none if the world index failed. */
  firms: FirmOutcome[];
}

/** A standard error of LRMES above this is pointed out. */
const WIDE_ERROR = 0.03;
/** So is a crash that is less likely than this. */
const REMOTE = 1e-5;

function marketCap({ dataset, days }: Market, firm: string, day: Day): number {
  const table = dataset.tables.market_caps;
  const caps = table?.columns.get(firm);
  return table && caps ? pricesOn(days, table.dates, positiveOnly(caps))[indexOnOrBefore(days, day)] : Number.NaN;
}

function indexNotes({ indices, shocks }: Outcomes, settings: MultifactorSettings): Note[] {
  const failures = indices.flatMap(({ name, failure, models }, i) => {
    if (!failure && models.length === 0 && name !== indices[0].name)
      return `The index "${name}" moves as one with a wider index, which stands for it.`;
    const effect = i === 0 ? 'there is no result' : 'its level drops out of the model';
    return failure ? `The index "${name}" has ${failure}, so ${effect}.` : [];
  });
  const scarce = shocks.flatMap(({ index, crashes, usable }) =>
    usable && crashes.effective < settings.crashes
      ? `The search for crashes of "${index}" stopped short of ${settings.crashes} effective ones, so their errors are less sure.`
      : [],
  );
  const remote = shocks.flatMap(({ index, crashes, usable }) =>
    usable && crashes.probability.value < REMOTE
      ? `The model gives such a crash of "${index}" less than one chance in 100,000, so LRMES extrapolates far beyond the data.`
      : [],
  );
  return [...failures, ...scarce, ...remote].map((text) => ({ text }));
}

function whyLeftOut(outcome: FirmOutcome | undefined, { indices }: Outcomes): string {
  if (!outcome) return 'It has passed its exit date.';
  if (outcome.fit.failure) return `It has ${outcome.fit.failure}.`;
  if (outcome.shocked === undefined) return 'There is no index of its country to crash.';
  const failure = indices.find(({ name }) => name === outcome.shocked)?.failure;
  return failure
    ? `The index "${outcome.shocked}" has ${failure}.`
    : `The model gives too few crashes of "${outcome.shocked}" to average over; try a smaller decline.`;
}

function cautionsOn({ id, name }: Firm, member: Member, fit: FirmFit, layout: Layout, bound: number): Note[] {
  const { places } = layout.groups[0];
  const lacking = Number.isNaN(member.cap) ? 'market cap' : 'recent report of liabilities';
  const variance = Math.max(fit.equation?.returnVariance.next ?? 0, fit.equation?.errorVariance.next ?? 0);
  const notes: (Note | false)[] = [
    places.srisk >= 0 &&
      !hasCapital(member) && { firm: id, text: `It has no ${lacking}, so it has only the figures that returns give.` },
    fit.stale && {
      text: `The share price of ${name} has not moved for over ${STALE_DAYS} days, so its figures understate its risk.`,
    },
    variance > bound * bound && {
      text: `The daily volatility of ${name} is above the simulation’s bound, so its LRMES depends on that bound.`,
    },
    norm(member.influence) > WIDE_ERROR && {
      text: `The LRMES of ${name} has a standard error above ${100 * WIDE_ERROR} points, as a few paths gain a great deal.`,
    },
  ];
  return notes.filter((note) => note !== false);
}

function write({ values, errors }: Frame, columns: Column[], level: Level, name: string, figures: Figures): void {
  for (const [metric, at] of metricPositions(columns, level, name) ?? []) {
    const figure = figures[metric as MultifactorMetric] ?? Number.NaN;
    const { value, error } = typeof figure === 'number' ? { value: figure, error: Number.NaN } : figure;
    if (Number.isFinite(value)) [values[at], errors[at]] = [value, error];
  }
}

function crashFigures(shock: Shock | undefined): Figures {
  if (!shock?.usable) return {};
  const { probability, effective, drawn } = shock.crashes;
  return { crash_probability: probability, decline: shock.decline, crashes: Math.floor(effective), paths: drawn };
}

/** Joins one date's losses with its caps and balance sheets. */
export function reportDate(
  outcomes: Outcomes,
  window: Window,
  indices: Indices,
  settings: MultifactorSettings,
): SpreadDate {
  const { market } = indices;
  const { dataset } = market;
  const day = window.days[window.days.length - 1];
  const layout = layoutOf(dataset);
  const columns = columnsOf(layout, indices, settings.shock);
  const [values, errors] = [missing(columns.length), missing(columns.length)];
  const frame = { date: outcomes.date, values, errors, notes: indexNotes(outcomes, settings), draft: false };
  const models = [...outcomes.indices, ...outcomes.firms.map(({ fit }) => fit)].flatMap((fit) => fit.models);
  if (outcomes.indices[0].failure) return { frame, models, traces: [] };

  const books = booksReader(dataset, layout, settings.balanceSheet)(day);
  const byId = new Map(outcomes.firms.map((outcome) => [outcome.fit.id, outcome]));
  const candidates = layout.firms.map((firm, i): Member | undefined => {
    const { loss, shocked } = byId.get(firm.id) ?? {};
    if (!loss || shocked === undefined) return undefined;
    const cap = marketCap(market, firm.id, day);
    return {
      ...loss,
      shocked,
      capitalRatio: capitalRatioOf(firm, settings.capitalRatio),
      cap,
      debt: Math.max(0, books.liabilities[i] - (1 - settings.separateAccounts) * (books.separateAccounts[i] || 0)),
      weight: layout.places[i].market_cap < 0 ? 1 : cap,
    };
  });

  const known = new Map(dataset.firms.map((firm) => [firm.id, firm]));
  const idsWhere = (holds: (member: Member) => boolean): Set<string> =>
    new Set(layout.firms.filter((_, i) => candidates[i] && holds(candidates[i])).map(({ id }) => id));
  const [withReturns, withCapital] = [idsWhere(() => true), idsWhere(hasCapital)];
  const listed = new Set(layout.firms);
  for (const { id } of dataset.firms.filter((firm) => !listed.has(firm)))
    frame.notes.push({ firm: id, text: 'It has no share prices.' });
  const members = layout.firms.map((firm, i) => {
    const [member, outcome] = [candidates[i], byId.get(firm.id)];
    // A parent with no SRISK of its own does not take its subsidiary's out of the total.
    const parent = member && consolidatingParent(firm, day, known, hasCapital(member) ? withCapital : withReturns);
    if (member && outcome && !parent) {
      frame.notes.push(...cautionsOn(firm, member, outcome.fit, layout, settings.volatilityBound));
      return member;
    }
    const text = parent ? asSubsidiary(parent) : whyLeftOut(outcome, outcomes);
    frame.notes.push({ firm: firm.id, text });
    return undefined;
  });

  const system = members.filter((member) => member !== undefined);
  const gdpOf = new Map<string | undefined, number>();
  layout.groups.forEach((group, g) => {
    const { level, name } = layout.columns[group.places.lrmes];
    const own = group.members.flatMap((i) => members[i] ?? []);
    const shock = outcomes.shocks.find(({ index }) => index === own[0]?.shocked);
    write(frame, columns, level, name, { ...groupFigures(own, system, books.gdp[g]), ...crashFigures(shock) });
    if (level === 'country') gdpOf.set(name, books.gdp[g]);
  });
  const dates = Int32Array.from(weekEnds(window), (t) => window.days[t]);
  const traces = layout.firms.flatMap(({ id, country }, i) => {
    const [member, betas] = [members[i], byId.get(id)?.fit.betas ?? []];
    if (!member) return [];
    const latest = Object.fromEntries(betas.map(([metric, path]) => [metric, path[path.length - 1]]));
    write(frame, columns, 'firm', id, { ...firmFigures(member, system, gdpOf.get(country) ?? Number.NaN), ...latest });
    return betas.map(([metric, path]) => ({ level: 'firm' as const, name: id, metric, dates, values: path }));
  });
  return { frame, models, traces };
}
