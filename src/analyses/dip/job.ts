import type { Day } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { InputError } from '../../dataset/input-error';
import { simulateDistress } from '../../models/credit/distress';
import type { HotLoops } from '../../models/hot-loops';
import { upperMedian } from '../../numerics/order-statistics';
import { missing } from '../../numerics/vectors';
import type { Job, Screening } from '../analysis';
import type { Frame, Note } from '../results';
import { firmsInScope } from '../scope';
import { type History, weeklyHistory } from './history';
import { lacks } from './needs';
import { recoveryWarnings } from './recovery-warnings';
import { dipColumns, groupsOf, writeWeek } from './report';
import { type Member, weeklySample } from './sample';
import type { DipSettings } from './settings';
import { canBeModelled, modelWeek } from './week';

/** Enough to draw the history's shape at a tenth of the cost. */
const DRAFT = { factorTolerance: 0.02, precision: 0.5, maxScenarios: 256 };

export function checkedHistory(dataset: Dataset, settings: DipSettings): History {
  const { cds, prices, returns } = dataset.tables;
  const [lacking] = lacks(dataset);
  if (lacking || !cds) throw new InputError(lacking);
  if (settings.correlations === 'equity' && !prices && !returns) {
    throw new InputError({
      place: 'Setting "correlations"',
      cause: `Equity correlations need share prices or returns, and ${dataset.name} has neither.`,
      remedy: 'Add a "prices" table, or estimate correlations from cds.',
    });
  }
  const history = weeklyHistory(dataset, cds, settings);
  if (history.weeks.length > settings.window) return history;
  throw new InputError({
    place: `${dataset.name}, table "cds"`,
    cause: `The spreads span ${history.weeks.length} weeks, and results start only after a window of ${settings.window}.`,
    remedy: 'Add earlier or later spreads, or shorten the "window" setting.',
  });
}

/** Quotes that lie further apart than this give no change from one week to the next. */
const SPARSE_DAYS = 14;

function sparseQuotes({ tables: { cds } }: Dataset, { correlations }: DipSettings): string | undefined {
  const step = cds && correlations === 'cds' ? upperMedian(cds.dates.slice(1).map((day, t) => day - cds.dates[t])) : 0;
  return step >= SPARSE_DAYS
    ? `the CDS spreads are about ${step} days apart, and correlations need their weekly changes`
    : undefined;
}

function withoutResult(members: Member[], sparse: string | undefined): Note {
  const reason =
    members.length > 0 ? 'no two firms have enough weeks in common for a correlation' : 'no firm is in the sample';
  return { text: `There is no result, as ${sparse ?? reason}.` };
}

export function prepare(dataset: Dataset, settings: DipSettings): Job {
  const history = checkedHistory(dataset, settings);
  const scope = firmsInScope(dataset.firms, settings.scope);
  const firms = history.firms.map(({ firm }) => firm).filter((firm) => scope.has(firm.id));
  const columns = dipColumns(firms);
  const sparse = sparseQuotes(dataset, settings);
  const warnings = [...history.warnings, ...recoveryWarnings(history, scope, settings)];

  function sampleIn(week: number): { members: Member[]; notes: Note[] } {
    const { members, leftOut } = weeklySample(history, week, settings);
    return {
      members: members.filter(({ firm }) => scope.has(firm.id)),
      notes: leftOut.filter(({ firm }) => scope.has(firm)),
    };
  }

  function* screen(): Screening {
    for (let week = settings.window; week < history.weeks.length; week++) {
      const { members, notes } = sampleIn(week);
      yield canBeModelled(members, settings) ? undefined : [...notes, withoutResult(members, sparse)];
    }
  }

  function compute(date: Day, loops: HotLoops, draft: boolean): Frame {
    const week = history.weeks.indexOf(date);
    const { members, notes } = sampleIn(week);
    const frame: Frame = { date, values: missing(columns.length), errors: missing(columns.length), notes, draft };
    const model =
      members.length > 0
        ? modelWeek(members, settings, loops, { tolerance: draft ? DRAFT.factorTolerance : undefined })
        : undefined;
    if (!model) {
      frame.notes.push(withoutResult(members, sparse));
      return frame;
    }
    for (const [i, { firm }] of members.entries()) {
      if (members.length > 1 && Number.isNaN(model.correlations[i]))
        frame.notes.push({ text: `No correlation of ${firm.name} is known, so the factor fit fills them in.` });
    }
    const groups = groupsOf(members);
    const { precision, maxScenarios } = draft ? DRAFT : settings;
    const plan = { precision, maxScenarios, seed: settings.seed, groups: groups.map((group) => group.members) };
    const risk = simulateDistress(model.portfolio, plan, loops);
    if (!risk.precise && !draft)
      frame.notes.push({ text: 'The simulation stopped at maxScenarios, before it reached the precision.' });
    if (risk.scenarios === 0)
      frame.notes.push({
        text: 'The premium is zero: even if every firm defaulted, the loss would not pass the threshold.',
      });
    writeWeek(frame, columns, { ...model, members, groups, rate: history.rates[week], risk });
    return frame;
  }

  return { dates: [...history.weeks.subarray(settings.window)], columns, warnings, compute, screen };
}
