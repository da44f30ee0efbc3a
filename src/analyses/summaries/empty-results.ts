import { capitalised, counted } from '../../basics/words';
import { weekEnding } from '../../dataset/calendar';
import type { Problem } from '../../dataset/input-error';
import { withoutParent } from '../../dataset/ownership';
import type { Screening } from '../analysis';
import { analysisNamed } from '../registry';
import { type Frame, metricPositions, type Results, SYSTEM } from '../results';

/** Whether a date was computed and has no figure for the system. */
export function isEmpty({ columns }: Results, frame: Frame | undefined): boolean {
  const positions = metricPositions(columns, 'system', SYSTEM)?.values() ?? [];
  return frame !== undefined && [...positions].every((at) => Number.isNaN(frame.values[at]));
}

/** Keeps the message readable where every firm or group has a reason of its own. */
const MOST_REASONS = 8;

/** Why no date has a result, from each date's reasons. Undefined as soon as one date has none. */
export function whyNone(
  screening: Screening,
  { analysis, dates }: Pick<Results, 'analysis' | 'dates'>,
  place: string,
): Problem | undefined {
  const [firms, others] = [new Map<string, Set<string>>(), new Set<string>()];
  for (const notes of screening) {
    if (!notes) return undefined;
    for (const { firm, text } of notes) {
      if (firm === undefined) others.add(text);
      else {
        const reason = withoutParent(text);
        firms.set(reason, (firms.get(reason) ?? new Set()).add(firm));
      }
    }
  }
  const step = dates.every((date) => date === weekEnding(date)) ? 'week' : 'date';
  const ofFirms = [...firms].map(([text, { size }]) => `${text.slice(0, -1)} (${counted(size, 'firm')}).`);
  // The firms' reasons already say that the sample is empty.
  const ofDates = [...others].filter((text) => ofFirms.length === 0 || !/as no firm/.test(text));
  const sentences = [
    `No ${step} has a result.`,
    ...ofDates.slice(0, MOST_REASONS).map((text) => capitalised(text.replace(/^There is no \w+, as /, ''))),
    ...(ofFirms.length > 0
      ? [
          `Why firms are left out, ${step === 'week' ? 'in' : 'on'} some ${step}s or all:`,
          ...ofFirms.slice(0, MOST_REASONS),
        ]
      : []),
  ];
  return { place, cause: sentences.join(' '), remedy: analysisNamed(analysis).needs };
}

/** Why no date of the results has a figure, if none has. */
export function whyEmpty(results: Results, place: string): Problem | undefined {
  if (!results.frames.every((frame) => isEmpty(results, frame))) return undefined;
  return whyNone(
    results.frames.map((frame) => frame?.notes),
    results,
    place,
  );
}
