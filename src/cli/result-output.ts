import { basename, join } from 'node:path';
import { backUp } from './backup';
import { inputHolding } from './input-paths';
import { checkWritable, writeAtomically, writeToStdout } from './output';
import type { Content } from './replace-files';

/**
 * Checks `--out` before the work begins, and gives what writes the result there, or else to standard output. If `--out`
 * is one of the files that are read from `sources`, it is copied before it is replaced.
 */
export async function resultWriter(
  out: string | undefined,
  sources: string[],
): Promise<(content: Content) => Promise<void>> {
  if (out === undefined) return writeToStdout;
  await checkWritable(out);
  const source = await inputHolding(out, sources);
  return async (content) => {
    if (source) {
      const copy = join(await backUp([source.file], source.input), basename(source.file));
      console.error(`Note: ${out} is also an input, so it was first copied to ${copy}`);
    }
    await writeAtomically(out, content);
  };
}
