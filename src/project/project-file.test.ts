import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dipWeek } from '../../test/engine/small-dataset';
import { day } from '../dataset/calendar';
import type { Dataset } from '../dataset/dataset';
import { InputError } from '../dataset/input-error';
import { editedDataset, NO_EDITS, withFirmEdits } from './project';
import { PROJECT_VERSION, packProject, type SavedProject, unpackProject } from './project-file';

const FOLDER = 'test/fixtures/projects';
const fixture = (version: number) => new Uint8Array(readFileSync(`${FOLDER}/version-${version}.tailwatch`));

/** Ids are made anew whenever a file is opened. */
const content = ({ view, project }: SavedProject) => ({
  view,
  ...project,
  id: '',
  sources: project.sources.map(({ name, bytes }) => [name, [...bytes]]),
  reading: { ...project.reading, id: '' },
});

const BRIEFING = {
  id: 'spring',
  title: 'Spring committee',
  pages: [
    {
      id: 'first',
      shows: 'messages',
      address: '#/overview',
      follows: true,
      wording: { text: 'All is well.', over: 'Other sentences.' },
    },
    {
      id: 'second',
      shows: { figure: 'full-ranking', form: 'table', label: 'Full ranking' },
      address: '#/rankings?to=2021-03-05&asof=2021-03-05&dip.threshold=0.15',
      follows: false,
      title: 'In March',
      notes: 'Ask about Elm Re.',
    },
  ],
};

const CORRECTIONS = [
  { table: 'cds', column: 'BIR', action: 'subordinated', factor: 0.6 },
  { table: 'cds', column: 'CED', action: 'rescale', factor: 1000, from: day('2021-06-22') },
];
const ANSWER = { code: 'spread-scale', firm: 'CED', table: 'cds', choice: 'accept' };

test('every version has its fixture', () => {
  expect(readdirSync(FOLDER).filter((name) => name.endsWith('.tailwatch'))).toHaveLength(PROJECT_VERSION);
});

describe.each(Array.from({ length: PROJECT_VERSION }, (_, i) => i + 1))('a file of version %i', (version) => {
  const saved = unpackProject('old.tailwatch', fixture(version));

  test('opens whole', () => {
    const { name, sources, choices, edits } = saved.project;
    expect([name, sources.map((source) => source.name)]).toEqual([
      'Grove',
      ['bloomberg-cds.csv', 'compustat.csv', 'DGS3MO.csv', 'firms.csv'],
    ]);
    expect(choices.tables).toEqual([{ id: 'bloomberg-cds.csv', unit: 'percent' }]);
    expect(edits).toEqual({
      firms: [{ id: 'ELM', region: 'Europe', gsifi: true }],
      exclusions: [{ table: 'cds', column: 'ALD', from: day('2021-03-03'), to: day('2021-03-03') }],
      episodes: [{ name: 'Summer scare', start: day('2021-06-01'), end: day('2021-08-31') }],
      scenarios: [{ name: 'Half an Alder', shocks: 'liabilities,0.5,firm:ALD' }],
      briefings: version < 2 ? [] : [BRIEFING],
      corrections: version < 3 ? [] : CORRECTIONS,
      answers: version < 3 ? [] : [ANSWER],
      keepsValues: version < 3 ? true : undefined,
    });
    expect(saved.view).toBe('#/rankings?asof=2021-03-05&dip.threshold=0.15');
    const week = dipWeek(editedDataset(saved.project) as Dataset, {}, '2021-12-31');
    expect([week.value('firms'), week.value('liabilities'), week.value('firms', 'region', 'Europe')]).toEqual([
      5, 1_010_000, 1,
    ]);
  });

  test('is the same after saving it again', () => {
    expect(content(unpackProject('new.tailwatch', packProject(saved)))).toEqual(content(saved));
  });
});

test('a flipped bit or a cut is refused, or changes nothing', () => {
  const bytes = fixture(PROJECT_VERSION);
  const whole = content(unpackProject('whole', bytes));
  const property = fc.property(fc.nat(bytes.length - 1), fc.nat(8), (at, bit) => {
    let opened: SavedProject;
    try {
      opened = unpackProject('damaged', bit === 8 ? bytes.slice(0, at) : bytes.with(at, bytes[at] ^ (1 << bit)));
    } catch (error) {
      return void expect(error).toBeInstanceOf(InputError);
    }
    expect(content(opened)).toEqual(whole);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('an edit lies over the files: null clears a field, and undefined gives it back', () => {
  const { project } = unpackProject('old.tailwatch', fixture(1));
  const sectorAfter = (...sectors: (string | null | undefined)[]) => {
    const edits = withFirmEdits(
      NO_EDITS,
      sectors.map((sector) => ({ id: 'DOG', sector })),
    );
    return editedDataset({ ...project, edits })?.firms.find(({ id }) => id === 'DOG')?.sector;
  };
  expect([sectorAfter('bank'), sectorAfter('bank', null), sectorAfter('bank', undefined)]).toEqual([
    'bank',
    undefined,
    'life',
  ]);
});
