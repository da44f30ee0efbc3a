import type { Dataset } from '../dataset/dataset';
import { EXAMPLE_ID } from '../project/example-id';
import type { Reading } from '../project/project';
import { simulateOn } from '../workers/with-dataset';
import { readExample, writeExample } from './cache';
import { exampleUnderWay } from './head-start';
import { lull } from './lull';
import { ENGINE_ID, enginePool } from './pools';
import { browserMemory } from './web-storage';

async function cache(dataset: Dataset): Promise<void> {
  await lull();
  if (await writeExample(ENGINE_ID, dataset)) browserMemory.set('cached-example', ENGINE_ID);
}

async function exampleDataset(): Promise<Dataset> {
  const underWay = exampleUnderWay();
  const cached = underWay ? undefined : await readExample(ENGINE_ID);
  if (cached) return cached;
  const dataset = await (underWay ?? enginePool.run(simulateOn));
  void cache(dataset);
  return dataset;
}

export async function exampleReading(): Promise<Reading> {
  const [dataset, matches] = [await exampleDataset(), { firms: [], similar: [] }];
  return {
    id: EXAMPLE_ID,
    dataset,
    tables: [],
    findings: [],
    problems: [],
    matches,
    conflicts: [],
    contracts: [],
  };
}
