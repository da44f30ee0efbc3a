import { day } from '../src/dataset/calendar';
import type { Dataset, Table } from '../src/dataset/dataset';
import { simulateExample } from '../src/dataset/example';
import { median, poolOf, premiumOf, secondsOf, verdict } from './runs';

const COPIES = 10;
const MOST_TIME = 60;
const MOST_BYTES = 2e9;
const LEAST_SPEED_UP = 1.7;
/** Four times the dates may take this many times as long. */
const MOST_FOR_DATES = 4.6;
const REPEATS = 3;

/** The firms of so many examples, each of its own seed, in one system. */
export function manyExamples(copies: number): Dataset {
  const examples = Array.from({ length: copies }, (_, i) => {
    const { tables, ...rest } = simulateExample(i + 1);
    return {
      ...rest,
      characteristics: undefined,
      tables: { cds: tables.cds, liabilities: tables.liabilities, rates: tables.rates },
    };
  });
  const joined = (name: 'cds' | 'liabilities'): Table => ({
    dates: (examples[0].tables[name] as Table).dates,
    columns: new Map(
      examples.flatMap(({ tables }, i) =>
        [...(tables[name] as Table).columns].map(([id, values]) => [`${id}${i}`, values]),
      ),
    ),
  });
  const firms = examples.flatMap((example, i) =>
    example.firms.map((firm) => ({
      ...firm,
      id: `${firm.id}${i}`,
      name: `${firm.name} ${i + 1}`,
      parent: firm.parent && `${firm.parent}${i}`,
    })),
  );
  return {
    ...examples[0],
    firms,
    tables: { ...examples[0].tables, cds: joined('cds'), liabilities: joined('liabilities') },
  };
}

/** Of the whole job on new workers, and of the same again on those workers, whose code is compiled by then. */
async function coldAndWarm(dataset: Dataset, workers: number): Promise<number[]> {
  const pool = poolOf(workers);
  const seconds = [await secondsOf(() => premiumOf(pool, dataset)), await secondsOf(() => premiumOf(pool, dataset))];
  pool.close();
  return seconds;
}

/** The main job with two workers, with more dates, and with ten times the firms. True if it passes. */
export async function benchScale(): Promise<boolean> {
  const small = manyExamples(1);
  const rounds: number[][] = [];
  for (let i = 0; i < REPEATS; i++) rounds.push([...(await coldAndWarm(small, 1)), ...(await coldAndWarm(small, 2))]);
  const [cold, warm, coldPair, warmPair] = rounds[0].map((_, at) => median(rounds.map((round) => round[at])));

  const single = poolOf(1);
  const since = (from: string): Promise<number> => secondsOf(() => premiumOf(single, small, { from: day(from) }));
  await since('2005-01-01');
  const [short, long] = [await since('2013-01-05'), await since('2007-01-13')];
  single.close();

  const [large, pool, sizes] = [manyExamples(COPIES), poolOf(2), [0]];
  const timer = setInterval(() => sizes.push(process.memoryUsage.rss()), 50);
  const seconds = await secondsOf(() => premiumOf(pool, large)).finally(() => {
    clearInterval(timer);
    pool.close();
  });
  const bytes = Math.max(...sizes);
  const times = (a: number, b: number): string =>
    `${(a / b).toFixed(2)} times (${a.toFixed(1)} s and ${b.toFixed(1)} s)`;
  return verdict([
    {
      text: `Two new workers against one: ${times(cold, coldPair)}; at least ${LEAST_SPEED_UP}`,
      holds: cold / coldPair >= LEAST_SPEED_UP,
    },
    { text: `The same once they have run: ${times(warm, warmPair)}`, holds: warm / warmPair >= LEAST_SPEED_UP },
    {
      text: `416 weeks against 104: ${times(long, short)}; at most ${MOST_FOR_DATES}`,
      holds: long / short <= MOST_FOR_DATES,
    },
    {
      text: `${large.firms.length} firms against ${small.firms.length}, on two workers: ${times(seconds, coldPair)}; at most ${MOST_TIME}`,
      holds: seconds / coldPair <= MOST_TIME,
    },
    {
      text: `Their peak resident memory: ${(bytes / 1e6).toFixed(0)} MB; under ${MOST_BYTES / 1e6}`,
      holds: bytes < MOST_BYTES,
    },
  ]);
}
