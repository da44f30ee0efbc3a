import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, vi } from 'vitest';
import { fit } from '../../src/cli/fit';
import { InputError } from '../../src/dataset/input-error';

/** `tailwatch fit`, run in this process. */
export function fitCommand() {
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-fit-'));
  const told: string[] = [];
  beforeAll(() => void vi.spyOn(console, 'error').mockImplementation((line) => void told.push(line)));
  afterAll(() => rmSync(folder, { recursive: true }));

  function file(content: string | Uint8Array, name = 'table.csv') {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }

  async function output(estimator: string, table: string, flags: string | string[], format: string) {
    told.length = 0;
    const out = join(folder, `out.${format}`);
    await fit([estimator, table, ...(typeof flags === 'string' ? flags.split(' ') : flags), '--out', out]);
    return readFileSync(out);
  }

  const json = async (estimator: string, table: string, flags: string | string[]) =>
    JSON.parse(String(await output(estimator, table, flags, 'json')));

  const refusal = (estimator: string, table: string, flags: string | string[]) =>
    json(estimator, table, flags).then(
      () => 'It was not refused.',
      (error) => {
        if (error instanceof InputError) return error.message.replace(`${folder}/`, '');
        throw error;
      },
    );

  return { file, output, json, refusal, told };
}
