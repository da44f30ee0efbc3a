import { freeze } from '../charts/freeze';
import type { Dataset } from '../dataset/dataset';
import type { Pack } from '../export/pack/pack';
import type { PackFile, PackOrder } from '../export/pack/pack-file';
import type { OpenProject } from '../project/project';
import { questionPool, withPacker } from './pools';
import { finishedRun } from './runs';
import type { Supply } from './scene';
import { supplyOf } from './supply';

const fingerprints = new WeakMap<Dataset, string>();

async function fingerprint(dataset: Dataset): Promise<string> {
  const sha256 = fingerprints.get(dataset) ?? (await withPacker(async (packer) => packer.fingerprint(dataset)));
  fingerprints.set(dataset, sha256);
  return sha256;
}

/** Figures from the runs that the views share. The signal ends the work. */
export function pageSupply(open: OpenProject, dataset: Dataset, signal: AbortSignal): Supply {
  const run: Parameters<typeof supplyOf>[2]['run'] = (spec) => finishedRun(spec, open, dataset, signal);
  return supplyOf(open, dataset, { run, pool: questionPool, fingerprint, signal });
}

export function writePack(pack: Pack, order: PackOrder, signal: AbortSignal): Promise<PackFile> {
  return withPacker((packer) => packer.write(freeze(pack), order), signal);
}
