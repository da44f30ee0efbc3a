import { chunks } from '../../basics/collections';
import type { Day } from '../../dataset/calendar';
import type { SpreadDate, Stage } from '../analysis';
import type { Factor, FirmFit, IndexFit } from './fits';
import type { MultifactorParts, Named } from './parts';
import type { FirmOutcome, Shock } from './report';
import type { MultifactorSettings } from './settings';

/** Few enough to cancel at once and to keep every worker busy to the end. */
const FITS_PER_TASK = 3;
/** Each task draws its indices' paths again, which costs as much as three firms. */
const LOSSES_PER_TASK = 12;
/** A standard error from fewer effective crashes is itself too uncertain to show. */
const LEAST_CRASHES = 100;
const GREATEST_DECLINE = 0.99;

type Steps<Result> = Generator<Stage, Result, unknown[]>;

function* each<Part extends keyof MultifactorParts>(
  part: Part,
  inputs: Parameters<MultifactorParts[Part]>[0][],
  until: number,
  key?: string,
): Steps<ReturnType<MultifactorParts[Part]>[]> {
  return (yield { part, inputs, until, key }) as ReturnType<MultifactorParts[Part]>[];
}

const factorsOf = (...fits: (IndexFit | undefined)[]): Factor[] => fits.flatMap((fit) => fit?.factor ?? []);
const named = (factors: Factor[]): Named[] => factors.map(({ name, level }) => ({ name, equation: level.equation }));

interface FittedCohort {
  country?: IndexFit;
  above: Factor[];
  firms: FirmFit[];
}

interface Fitted {
  world: IndexFit;
  europe?: IndexFit;
  cohorts: FittedCohort[];
}

/** The same for every shock, so it is kept for the next run. */
function* fitAll(date: Day, { market, years }: MultifactorSettings): Steps<Fitted> {
  const key = JSON.stringify([date, market, years]);
  const [{ world, europe, cohorts }] = yield* each('international', [{ date }], 0.04, key);
  if (!world.factor) return { world, cohorts: [] };
  const international = factorsOf(world, europe);
  const indices = cohorts.flatMap(({ index }) =>
    index === undefined ? [] : { date, name: index, above: international },
  );
  const countries = yield* each('country', indices, 0.12, key);
  const tasks = cohorts.flatMap(({ index, firms }) => {
    const above = factorsOf(
      world,
      europe,
      countries.find(({ name }) => name === index),
    );
    return chunks(firms, FITS_PER_TASK).map((ids) => ({ date, ids, above }));
  });
  const fits = new Map((yield* each('firms', tasks, 0.75, key)).flat().map((fit) => [fit.id, fit]));
  return {
    world,
    europe,
    cohorts: cohorts.map(({ index, firms }) => {
      const country = countries.find(({ name }) => name === index);
      return { country, above: factorsOf(world, europe, country), firms: firms.map((id) => fits.get(id) as FirmFit) };
    }),
  };
}

/** One date: the indices' equations, the firms', the search for crashes, and their continuation to the firms. */
export function* stages(date: Day, settings: MultifactorSettings): Steps<SpreadDate> {
  const { world, europe, cohorts } = yield* fitAll(date, settings);
  const crashing = ({ country }: FittedCohort): IndexFit | undefined =>
    ({ world, europe, domestic: country })[settings.shock];
  const searches = new Map<string, { shocked: string; chain: Named[]; decline: number }>();
  for (const cohort of cohorts) {
    const index = crashing(cohort);
    if (!index || index.failure || !cohort.firms.some(({ equation }) => equation)) continue;
    const domestic = Math.min(GREATEST_DECLINE, settings.domesticMultiple * index.annualVolatility);
    const decline = settings.shock === 'domestic' ? domestic : settings.decline;
    searches.set(index.name, { shocked: index.name, chain: named(cohort.above.slice(0, index.depth)), decline });
  }
  const found = yield* each('crashes', [...searches.values()], settings.shock === 'domestic' ? 0.92 : 0.78);
  const shocks = [...searches.values()].map(({ shocked, decline }, i): Shock => {
    return { index: shocked, decline, crashes: found[i], usable: found[i].effective >= LEAST_CRASHES };
  });

  const tasks = cohorts.flatMap((cohort) => {
    const shock = shocks.find(({ index }) => index === crashing(cohort)?.name);
    if (!shock?.usable) return [];
    const fitted = cohort.firms.flatMap(({ id, equation }) => (equation ? { name: id, equation } : []));
    const common = { shocked: shock.index, chain: named(cohort.above), crashes: shock.crashes };
    return chunks(fitted, LOSSES_PER_TASK).map((firms) => ({ ...common, firms }));
  });
  const continued = yield* each('losses', tasks, 0.99);
  const losses = new Map(tasks.flatMap(({ firms }, t) => firms.map(({ name }, i) => [name, continued[t][i]] as const)));

  const firms = cohorts.flatMap((cohort) =>
    cohort.firms.map((fit): FirmOutcome => ({ fit, shocked: crashing(cohort)?.name, loss: losses.get(fit.id) })),
  );
  const indices = [world, europe, ...cohorts.map(({ country }) => country)].flatMap((fit) =>
    fit ? { ...fit, factor: undefined } : [],
  );
  const [report] = yield* each('report', [{ date, indices, shocks, firms }], 1);
  return report;
}
