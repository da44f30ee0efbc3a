import { describe, expect, test } from 'vitest';
import { findChecks } from '../../src/checks/find-checks';
import { day } from '../../src/dataset/calendar';
import { simulateExample } from '../../src/dataset/example';
import { CASE_NAMES, caseOf, datasetFrom, full } from './cases';
import { acting, differences, idsOf, labels, mended, scaled } from './planting';

/** The files hold three decimals, and the smallest faulty value is above one. */
const ROUNDING = 5e-4;

const found = (name: string) => {
  const dataset = datasetFrom(name, caseOf(name).args);
  return { dataset, checks: findChecks(dataset) };
};

describe('the stored cases', () => {
  test.each(CASE_NAMES)('%s raises its check and no other', (name) => {
    const { check } = caseOf(name);
    const wanted = check ? [[check.code, check.severity, check.firm].filter(Boolean).join(' ')] : [];
    if (name === 'spreads-too-large') wanted.push('spread-scale blocking DORNE');
    expect(labels(found(name).checks)).toEqual(wanted);
  });

  test.each(CASE_NAMES.filter((name) => caseOf(name).same && name !== 'ragged-end'))('%s is mended', (name) => {
    const { dataset, checks } = found(name);
    const [actual, sound] = [mended(dataset, checks), datasetFrom(name, caseOf(name).same?.args ?? [])];
    // Prices keep their latest unit, so they come back as a constant multiple of the sound ones.
    for (const [id, values] of sound.tables.prices?.columns ?? []) {
      const unit = (actual.tables.prices?.columns.get(id)?.at(-1) ?? Number.NaN) / (values.at(-1) ?? Number.NaN);
      sound.tables.prices?.columns.set(
        id,
        values.map((value) => value * unit),
      );
    }
    expect(differences(dataset, sound, ROUNDING)).not.toEqual([]);
    expect(differences(actual, sound, ROUNDING)).toEqual([]);
  });

  test.each([
    ['ragged-end', { thinFrom: { cds: day('2022-06-25') } }],
    ['hole-in-the-index', { gaps: [{ from: day('2022-01-11'), to: day('2022-02-28') }] }],
    ['contract-change', { steps: [day('2022-01-12')] }],
    ['weekly-prices', { notDaily: [{ table: 'prices', column: 'FERRO' }] }],
  ])('%s is treated', (name, treatment) => {
    const { dataset, checks } = found(name);
    expect(mended(dataset, checks).treatment).toEqual(treatment);
  });

  test.each(CASE_NAMES)('%s gives plain JSON with shares and whole sentences', (name) => {
    const { checks } = found(name);
    expect(JSON.parse(JSON.stringify(checks))).toStrictEqual(checks);
    for (const { share, message } of checks) {
      expect(share > 0 && share <= 1).toBe(true);
      expect(message).toMatch(/^[A-Z].*\.$/);
      expect(message).not.toMatch(/NaN|undefined|Infinity|--/);
    }
  });
});

test('sound data with every table raises nothing', () => {
  expect(findChecks(full)).toEqual([]);
});

test('the example in percent is found in every firm, the riskiest too', () => {
  const example = simulateExample();
  const faulty = scaled(example, 'cds', idsOf(example), 0.01);
  expect(differences(mended(faulty, acting(findChecks(faulty))), example)).toEqual([]);
});

test('the example raises only the stale spreads that it simulates', () => {
  const checks = findChecks(simulateExample());
  expect(acting(checks)).toEqual([]);
  expect([...new Set(checks.map(({ code, table }) => `${code} ${table}`))]).toEqual(['stale cds']);
});
