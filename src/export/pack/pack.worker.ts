import { thaw } from '../../charts/freeze';
import { fingerprint } from '../../dataset/fingerprint';
import { serveInBrowser } from '../../workers/browser';
import { type PackFile, type PackOrder, packFile } from './pack-file';

const packer = {
  fingerprint,
  write: (frozenPack: string, order: PackOrder): Promise<PackFile> => packFile(thaw(frozenPack), order),
};

export type Packer = typeof packer;

serveInBrowser(packer);
