import type { Day } from '../../dataset/calendar';
import type { Firm } from '../../dataset/dataset';
import { type Crashes, findCrashes, type KeyedRecord } from '../../models/crash/crashes';
import { type Equation, recordOf } from '../../models/crash/equation';
import { type CrashLoss, crashLosses } from '../../models/crash/losses';
import type { HotLoops } from '../../models/hot-loops';
import { ln } from '../../numerics/elementary';
import { streamKey } from '../../numerics/random';
import type { SpreadDate } from '../analysis';
import { returnsOf } from '../market/market';
import { type Factor, type FirmFit, fitFirm, fitIndex, type IndexFit } from './fits';
import type { Indices } from './indices';
import { type Outcomes, reportDate } from './report';
import type { MultifactorSettings } from './settings';
import { type Window, windowOf } from './window';

/** The firms that share a country index, or that have none. */
export interface Cohort {
  index?: string;
  firms: string[];
}

export interface International {
  world: IndexFit;
  europe?: IndexFit;
  cohorts: Cohort[];
}

/** An equation, under the name of its stream of draws. */
export interface Named {
  name: string;
  equation: Equation;
}

/** The pieces of one date's work. Each takes and gives plain data, so that any worker can do it. */
export type MultifactorParts = {
  international(input: { date: Day }): International;
  country(input: { date: Day; name: string; above: Factor[] }): IndexFit;
  firms(input: { date: Day; ids: string[]; above: Factor[] }): FirmFit[];
  crashes(input: { shocked: string; chain: Named[]; decline: number }, loops: HotLoops): Crashes;
  losses(input: { shocked: string; chain: Named[]; firms: Named[]; crashes: Crashes }, loops: HotLoops): CrashLoss[];
  report(input: Outcomes): SpreadDate;
};

export function partsOf(indices: Indices, firms: Firm[], settings: MultifactorSettings): MultifactorParts {
  const { market } = indices;
  const windowAt = (date: Day): Window => windowOf(market.days, date, settings.years);
  function fitLevel(name: string, beta: Factor['beta'], date: Day, above: Factor[]): IndexFit {
    const window = windowAt(date);
    return fitIndex({ name, beta, returns: window.of(indices.returnsOf(name)) }, window, above);
  }
  // Every date has the same draws, which keeps jitter out of a series. Each crashing index has its own.
  const keyed = (levels: Named[], ...stream: string[]): KeyedRecord[] =>
    levels.map(({ name, equation }) => ({
      record: recordOf(equation, settings.volatilityBound),
      key: streamKey(settings.seed, ...stream, name),
    }));

  return {
    international({ date }): International {
      const world = fitLevel(indices.world, 'beta_world', date, []);
      const { factor } = world;
      const europe = factor && indices.europe ? fitLevel(indices.europe, 'beta_europe', date, [factor]) : undefined;
      const day = windowAt(date).days.at(-1) as Day;
      const present = firms.filter(({ exit }) => exit === undefined || day < exit);
      const cohorts = [...new Set(present.map(indices.countryOf))].sort().map((index) => ({
        index,
        firms: present.filter((firm) => indices.countryOf(firm) === index).map(({ id }) => id),
      }));
      return { world, europe, cohorts };
    },
    country: ({ date, name, above }) => fitLevel(name, 'beta_country', date, above),
    firms({ date, ids, above }): FirmFit[] {
      const window = windowAt(date);
      return ids.map((id) => fitFirm(id, window.of(returnsOf(market, id)), window, above));
    },
    crashes({ shocked, chain, decline }, loops): Crashes {
      const plan = { threshold: ln(1 - decline), paths: settings.paths, crashes: settings.crashes };
      return findCrashes(keyed(chain, 'index', shocked), plan, loops.crashPaths);
    },
    losses: ({ shocked, chain, firms: own, crashes }, loops) =>
      crashLosses(keyed(chain, 'index', shocked), keyed(own, 'firm'), crashes, loops.crashPaths),
    report: (outcomes) => reportDate(outcomes, windowAt(outcomes.date), indices, settings),
  };
}
