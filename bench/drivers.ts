import { parseDesign } from '../src/analyses/drivers/design';
import type { Inquiry, Reply } from '../src/analyses/drivers/inquiry';
import { monthEnd } from '../src/dataset/calendar';
import type { Dataset } from '../src/dataset/dataset';
import { randomStream } from '../src/numerics/random';
import { withDataset } from '../src/workers/with-dataset';
import { poolOf, verdict } from './runs';

const [ROWS, QUARTERS] = [100_000, 50];
const REGRESSORS = ['a', 'b', 'c', 'd', 'e'];
const MOST_SECONDS = 1;

/** Firms enter at different times, so that the panel is unbalanced. Every slope is 1. */
function panelOf(rows: number): Dataset {
  const random = randomStream(1, 'panel');
  const [dates, ids] = [new Int32Array(rows), [] as string[]];
  const columns = new Map(['y', ...REGRESSORS].map((name) => [name, new Float64Array(rows)]));
  for (let firm = 0; ids.length < rows; firm++) {
    const own = random.normal();
    for (let quarter = firm % 20; quarter < QUARTERS && ids.length < rows; quarter++) {
      let y = own + quarter / 10 + random.normal();
      for (const name of REGRESSORS) {
        const x = own + random.normal();
        columns.get(name)?.set([x], ids.length);
        y += x;
      }
      columns.get('y')?.set([y], ids.length);
      dates[ids.length] = monthEnd(2000, 3 * quarter + 3);
      ids.push(`F${firm}`);
    }
  }
  const firms = [...new Set(ids)].map((id) => ({ id, name: id }));
  const info = { name: 'Panel', currency: '', scale: 1, source: '', simulated: true };
  return { ...info, firms, tables: {}, events: [], characteristics: { dates, ids, columns } };
}

/** From the call on a cold worker that has the dataset to the reply, so with the loading of the code and the making of the table. */
async function secondsFor(rows: number): Promise<number> {
  const pool = poolOf(1);
  const design = parseDesign({ rows: 'firm-quarter', y: 'y', models: `fe;x=${REGRESSORS};cluster=firm`, winsor: '0' });
  const inquiry = { kind: 'fits', design, grain: { level: 'firm', step: 'quarter' }, period: {} } satisfies Inquiry;
  const timed = withDataset(panelOf(rows), async (worker) => {
    const began = performance.now();
    const { models } = (await worker.inquire(inquiry, new Map())) as Reply<typeof inquiry>;
    const { n, coefficients = [] } = models[0].estimate ?? {};
    if (n !== rows || coefficients.some(({ estimate, se }) => Math.abs(estimate - 1) > 4 * se))
      throw new Error(`The panel of ${rows} rows gave other slopes than were planted.`);
    return (performance.now() - began) / 1000;
  });
  return pool.run(timed).finally(() => pool.close());
}

/** Two-way fixed effects with errors clustered by firm. True if it passes. */
export async function benchDrivers(): Promise<boolean> {
  const [seconds, larger] = [await secondsFor(ROWS), await secondsFor(4 * ROWS)];
  const holds = seconds < MOST_SECONDS;
  return verdict([
    {
      holds,
      text:
        `fixed effects, ${ROWS} rows, ${REGRESSORS.length} regressors, in a worker: ${seconds.toFixed(2)} s ` +
        `(under ${MOST_SECONDS}); four times the rows take ${(larger / seconds).toFixed(1)} times as long`,
    },
  ]);
}
