import { analysisNamed } from '../../../analyses/registry';
import { namesAt, type Results } from '../../../analyses/results';
import { settingFields } from '../../../analyses/settings';
import { capitalLacks } from '../../../analyses/srisk/needs';
import { groupBy } from '../../../basics/collections';
import { counted, someNames } from '../../../basics/words';
import type { FigureTable } from '../../../charts/figure';
import { COUNT, writeDay } from '../../../charts/format';
import { isOpen, isOpenFault } from '../../../checks/answers';
import { CHECK_TITLES } from '../../../checks/check';
import { correctionWords } from '../../../checks/corrections';
import { kindsOf, periodWords, stateWords } from '../../../checks/wording';
import { type Dataset, FIRM_TABLES, MARKET_TABLES } from '../../../dataset/dataset';
import { withoutParent } from '../../../dataset/ownership';
import { textTable } from '../../../export/pack/pack';
import type { Edits } from '../../../project/project';
import { ROLE_LABELS } from '../../data/labels';
import { subjectsOf } from '../../exploring/check-remarks';
import { sampleRemarks } from '../../exploring/sample-cautions';
import { settingText } from '../../exploring/setting-text';
import { panelOf } from '../draft';
import { allPast, type Brief, sentencesOf, type Written } from './brief';
import { indicatorsOf, resultsOf } from './risk-table';

export async function method(brief: Brief): Promise<Written> {
  const indicators = (await indicatorsOf(brief)).filter(({ column }) => column.level === 'system');
  const rows = indicators.map(({ label, measure }) => [
    label,
    measure.explanation,
    measure.source?.replace(/(?<=\)),.*/, '') ?? '',
  ]);
  const simulated = indicators.some(({ movement }) => movement.after.error > 0);
  return {
    sentences: sentencesOf(
      simulated &&
        'A simulated figure has a margin of two standard errors. A change is called a rise or a fall only if it exceeds the two figures’ margins together.',
    ),
    panels: [{ subtitle: '', table: textTable(['Measure', 'What it is', 'After'], rows) }],
    used: resultsOf(indicators),
  };
}

export async function settings(brief: Brief): Promise<Written> {
  const used = await allPast(brief);
  const rows = used.map((results) => {
    const analysis = analysisNamed(results.analysis);
    return [
      analysis.label,
      settingFields(analysis)
        .map((field) => `${field.title}: ${settingText(field, results.settings[field.key])}`)
        .join('; '),
    ];
  });
  return {
    sentences: ['The same data and settings give the same digits. A page with other settings names them at its foot.'],
    panels: [{ subtitle: '', table: textTable(['Analysis', 'Settings'], rows) }],
    used,
  };
}

function tableSpans({ tables }: Dataset): FigureTable {
  const rows = [...FIRM_TABLES, ...MARKET_TABLES].flatMap((name) => {
    const { dates, columns } = tables[name] ?? {};
    const series = [...(columns?.values() ?? [])].filter((values) => values.some(Number.isFinite));
    const isKnown = (_: number, t: number): boolean => series.some((values) => Number.isFinite(values[t]));
    return dates && series.length > 0
      ? [[ROLE_LABELS[name], series.length, dates.find(isKnown) as number, dates.findLast(isKnown) as number]]
      : [];
  });
  return {
    columns: [
      { label: 'Table' },
      { label: 'Series', writer: COUNT },
      { label: 'First', writer: 'day' },
      { label: 'Last', writer: 'day' },
    ],
    rows,
  };
}

function sampleRow({ firmOf }: Brief, results: Results): string[] {
  const frame = results.frames.at(-1);
  const reasons = new Map<string, Set<string>>();
  for (const { firm, text } of frame?.notes ?? [])
    if (firm !== undefined)
      reasons.set(withoutParent(text), new Set(reasons.get(withoutParent(text))).add(firmOf(firm).name));
  const counted = new Set(
    results.columns
      .filter(({ level }, at) => level === 'firm' && !Number.isNaN(frame?.values[at]))
      .map(({ name }) => name),
  );
  const out = [...reasons]
    .map(([text, names]) =>
      names.size > 1 ? `${text.replace(/\.$/, '')} (${names.size} firms).` : `${[...names]}: ${text}`,
    )
    .join(' ');
  return [
    analysisNamed(results.analysis).label,
    `${counted.size} of ${namesAt(results, 'firm').length}`,
    out || 'None',
  ];
}

export async function coverage(brief: Brief): Promise<Written> {
  const { dataset, date, scene } = brief;
  const used = await allPast(brief);
  const rows = used
    .filter((results) => namesAt(results, 'firm').length > 0)
    .map((results) => sampleRow(brief, results));
  return {
    sentences: [
      `The dataset has ${counted(dataset.firms.length, 'firm')}. Its fingerprint (SHA-256) changes with any figure:`,
      await scene.supply.fingerprint(),
    ],
    panels: [
      panelOf({ table: () => tableSpans(dataset) }, '', 'The data'),
      {
        title: `The sample in the week to ${writeDay(date)}`,
        subtitle: '',
        table: textTable(['Analysis', 'Firms', 'Left out'], rows),
      },
    ],
    used,
  };
}

/** A row for each kind of repair or answer, and for each correction by hand. */
function doneToTheData({ checks, dataset, firmOf }: Brief, { corrections }: Edits): string[][] {
  const alike = kindsOf(checks.filter((check) => !isOpen(check))).flatMap((kind) => [...groupBy(kind, stateWords)]);
  const ofChecks = alike.map(([words, own]) => [
    CHECK_TITLES[own[0].code],
    someNames(subjectsOf(own, dataset)).replace(/^the /, 'The ') +
      (own.length === 1 ? `, ${periodWords(own[0], writeDay)}` : ''),
    `${own[0].isAnswered ? 'By the analyst' : 'By rule'}. ${words}`,
  ]);
  const byHand = corrections.map((each) => [
    `${ROLE_LABELS[each.table]}, by hand`,
    firmOf(each.column).name,
    `${correctionWords(each)}, ${periodWords(each, writeDay)}.`,
  ]);
  return [...ofChecks, ...byHand];
}

export async function caveats(brief: Brief): Promise<Written> {
  const { dataset, scene } = brief;
  const { edits } = scene.supply.open.project;
  const used = await allPast(brief);
  const open = brief.checks.filter(isOpen);
  const suspects = open.filter(({ code, severity }) => code !== 'stale' && severity === 'suspect');
  const awaited = open.filter(isOpenFault);
  const done = doneToTheData(brief, edits);
  const ofWeek = used.flatMap(({ frames }) => frames.at(-1)?.notes.filter(({ firm }) => firm === undefined) ?? []);
  // No standard page has figures over GDP, so its lack is no caveat.
  const gdp = capitalLacks(dataset).find(({ table }) => table === 'gdp');
  const sentences = sentencesOf(
    dataset.simulated && 'The data is simulated. Its firms are invented, and no figure describes a real one.',
    ...Object.values(sampleRemarks(brief, brief)),
    ...ofWeek.map(({ text }) => `In the week to ${writeDay(brief.date)}: ${text}`),
    ...used
      .flatMap(({ analysis, warnings }) => [analysisNamed(analysis).caveat, ...warnings])
      .filter((text) => !(gdp && text?.startsWith(gdp.cause))),
    used.some(({ settings }) => settings.balanceSheet === 'interpolated') &&
      'Liabilities are interpolated between reports, so a past week’s figures use a report that came out later.',
    suspects.length > 0 &&
      `The data holds ${counted(suspects.length, 'suspect value')} that no one has excluded; the Data view lists each.`,
    edits.exclusions.length > 0 &&
      `The data is without ${counted(edits.exclusions.length, 'suspect value')} that the analyst excluded.`,
    awaited.length > 0 &&
      `${counted(awaited.length, 'check')} of the data ${awaited.length === 1 ? 'is' : 'are'} unanswered, for ${someNames(subjectsOf(awaited, dataset))}. ${edits.keepsValues ? 'The values are used as they are, and a repair would change the figures.' : 'The values are set aside.'}`,
    'A level is relative to the measure’s own history in this dataset, and is no supervisory threshold.',
  );
  const panels =
    done.length > 0 ? [{ subtitle: '', table: textTable(['Check or correction', 'Of', 'What was done'], done) }] : [];
  return { sentences: [...new Set(sentences)], panels, used };
}
