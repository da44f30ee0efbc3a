import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { FIRM_TABLES } from '../../src/dataset/dataset';
import type { InputFile } from '../../src/import';
import { ROLES, SHAPES } from '../../src/import/choices';
import { bytesOf, contained, streamOf, xlsbOf } from './binary-files';
import { EVERY_XLS_RECORD, EVERY_XLSB_RECORD } from './binary-samples';
import { read, text, workbook } from './files';
import { panels, saved, sheetsOf, spreadsIn, styles } from './saving';

const RUNS = Number(process.env.TAILWATCH_RUNS ?? 150);

/** A dataset that keeps the promises of its type, or a problem with place, cause and remedy. */
function expectSound({ dataset, problems }: ReturnType<typeof read>): void {
  expect(dataset !== undefined || problems.length > 0).toBe(true);
  for (const { place, cause, remedy } of problems) expect([place, cause, remedy].every(Boolean)).toBe(true);
  const ids = new Set(dataset?.firms.map(({ id }) => id));
  for (const [name, { dates, columns }] of Object.entries(dataset?.tables ?? {})) {
    expect(dates.length > 0 && dates.every((day, at) => at === 0 || day > dates[at - 1])).toBe(true);
    for (const [id, values] of columns) {
      expect(values.length === dates.length && !values.some((value) => Math.abs(value) === Infinity)).toBe(true);
      expect(ids.has(id) || !FIRM_TABLES.some((table) => table === name)).toBe(true);
    }
  }
}

const edits = fc.array(
  fc.record({ at: fc.nat(), cut: fc.nat(3), bytes: fc.uint8Array({ maxLength: 3 }), stop: fc.nat(12) }),
  { minLength: 1, maxLength: 6 },
);
type Edits = typeof edits extends fc.Arbitrary<infer Value> ? Value : never;

function damaged(original: Uint8Array, changes: Edits): Uint8Array {
  return changes.reduce((bytes, edit) => {
    const at = edit.at % (bytes.length + 1);
    const rest = edit.stop === 0 ? [] : [bytes.subarray(at + (edit.stop > 6 ? edit.bytes.length : edit.cut))];
    return Buffer.concat([bytes.subarray(0, at), edit.bytes, ...rest]);
  }, original);
}

test('damaged files give a dataset or a clear problem', () => {
  const property = fc.property(panels, styles, edits, (panel, style, changes) => {
    expectSound(read(saved(panel, style).map((file): InputFile => ({ ...file, bytes: damaged(file.bytes, changes) }))));
  });
  fc.assert(property, { seed: 1, numRuns: 4 * RUNS });
});

test('so do sound archives of damaged workbook parts', () => {
  const property = fc.property(
    panels,
    styles,
    fc.constantFrom('xlsx', 'xlsb', 'ods'),
    edits,
    fc.nat(),
    (panel, style, format, changes, pick) => {
      const [file] = saved(panel, { ...style, format });
      const parts = unzipSync(file.bytes);
      const names = Object.keys(parts).filter((name) => /sheet|workbook|content|styles|strings/i.test(name));
      const name = names[pick % names.length];
      expectSound(read({ ...file, bytes: zipSync({ ...parts, [name]: damaged(parts[name], changes) }, { level: 0 }) }));
    },
  );
  fc.assert(property, { seed: 2, numRuns: 2 * RUNS });
});

test('so do sound containers of damaged xls records, and damaged pages and XML spreadsheets', () => {
  const formats = fc.constantFrom('xls', 'biff5', 'biff4', 'biff2', 'xlml', 'html');
  const property = fc.property(panels, styles, formats, edits, (panel, style, format, changes) => {
    const sheets = Object.fromEntries(sheetsOf(panel, { ...style, format: 'xls' }, spreadsIn('bp')));
    const file = workbook(`cds.${format}`, sheets, { sharedStrings: style.quoteAll });
    const inContainer = format === 'xls' || format === 'biff5';
    const bytes = damaged(inContainer ? streamOf(file) : file.bytes, changes);
    expectSound(read({ ...(inContainer ? contained(bytes) : { name: 'a.xls', bytes }), role: 'cds' }));
  });
  fc.assert(property, { seed: 4, numRuns: 2 * RUNS });
});

test('so do formulas, runs of numbers and continued strings with bytes changed', () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const property = fc.property(changes, (some) => {
    const changed = (original: Uint8Array): Uint8Array => {
      const bytes = Uint8Array.from(original);
      for (const [at, byte] of some) bytes[at % bytes.length] = byte;
      return bytes;
    };
    expectSound(read(contained(changed(EVERY_XLS_RECORD))));
    expectSound(read(xlsbOf([changed(bytesOf(EVERY_XLSB_RECORD))])));
  });
  fc.assert(property, { seed: 5, numRuns: RUNS });
});

const WORDS =
  `date Date id name ticker Code currency tenor tier item value key count start end sector scale year quarter
  AIG MET __proto__ RF SPX EURUSD USD EUR 5Y SUBLT2 bp % Close Bid Ask RET PRC lt NA #ERROR yes`.split(/\s+/);
const FIGURES =
  '2020-01-13 2020-01-14 13/01/2020 01/02/2020 43843 2019 2020 0 1 -1 0.01 50.5 1.234 1,5 5% 1e308 1e-320'.split(' ');

test('so do tables of plausible cells in any arrangement, role and shape', () => {
  const [word, figure] = [fc.constantFrom('', ...WORDS), fc.constantFrom('', ...FIGURES)];
  const row = (first: fc.Arbitrary<string>, rest: fc.Arbitrary<string>) => fc.tuple(first, rest, rest, rest);
  const any = fc.oneof(word, figure);
  const lines = fc.tuple(
    fc.array(fc.oneof(row(word, word), fc.array(any, { maxLength: 5 })), { maxLength: 3 }),
    fc.array(
      fc.oneof(
        {
          weight: 6,
          arbitrary: row(fc.constantFrom('2020-01-13', '2020-01-14', '2020-01-15'), fc.oneof(figure, figure, any)),
        },
        row(any, any),
      ),
      { maxLength: 6 },
    ),
  );
  const file = fc.tuple(fc.constantFrom('shares', 'data', ...ROLES), lines).map(([name, parts]) =>
    text(
      `${name}.csv`,
      parts
        .flat()
        .map((cells) => cells.join(';'))
        .join('\n'),
    ),
  );
  const property = fc.property(
    fc.array(file, { minLength: 1, maxLength: 3 }),
    fc.option(fc.constantFrom(...SHAPES), { freq: 2, nil: undefined }),
    (files, shape) => {
      expectSound(
        read(files, {
          decimal: 'point',
          dates: 'dmy',
          units: { cds: 'percent' },
          tables: [{ id: files[0].name, shape }],
        }),
      );
    },
  );
  fc.assert(property, { seed: 3, numRuns: 20 * RUNS });
});
