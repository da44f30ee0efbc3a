import type { LineSeriesOption } from 'echarts';
import { civilDate, type Day, dayOf } from '../dataset/calendar';
import type { Episode, MarketEvent } from '../dataset/episodes';
import type { LegendItem } from './figure';
import { writeDay, writeMonth } from './format';
import { RIGHT_MARGIN, textWidth } from './parts';
import type { Theme } from './theme';

/** What a time chart shows behind its series. */
export interface Marks {
  episodes?: Episode[];
  events?: MarketEvent[];
  /** Weeks whose sample is changed or incomplete, marked along the axis. */
  cautions?: ReadonlyMap<Day, { text: string }>;
  asOf?: Day;
}

export interface TimeSpan {
  first: Day;
  last: Day;
  pixels: number;
}

const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 240];
const DAYS_PER_MONTH = 30.44;

/** Years, months or, over a short span, the dates themselves, as densely as their labels fit. */
export function timeTicks(
  dates: Day[],
  { first, last, pixels }: TimeSpan,
): { days: Day[]; write: (day: Day) => string } {
  // A label is centred on its tick, and must not run off the right edge.
  const fitting = (days: Day[], write: (day: Day) => string): ReturnType<typeof timeTicks> => ({
    days: days.filter((day) => textWidth(write(day)) / 2 <= RIGHT_MARGIN + (pixels * (last - day)) / (last - first)),
    write,
  });
  if (last - first < 75) {
    const every = Math.ceil((dates.length * 100) / pixels);
    return fitting(
      dates.filter((_, t) => t % every === 0),
      writeDay,
    );
  }
  const pixelsPerMonth = (pixels * DAYS_PER_MONTH) / (last - first);
  const step = MONTH_STEPS.find((months) => months * pixelsPerMonth >= (months < 12 ? 76 : 46)) ?? 600;
  const days: Day[] = [];
  for (let month = Math.floor((civilDate(first).year * 12) / step) * step; ; month += step) {
    const day = dayOf({ year: Math.floor(month / 12), month: (month % 12) + 1, day: 1 }) ?? last + 1;
    if (day > last) return fitting(days, step < 12 ? writeMonth : (each) => String(civilDate(each).year));
    if (day >= first) days.push(day);
  }
}

const letterOf = (position: number): string =>
  (position >= 26 ? letterOf(Math.floor(position / 26) - 1) : '') + String.fromCharCode(97 + (position % 26));

/** An event keeps its letter at every zoom. */
function lettered({ events = [] }: Marks, first: Day, last: Day): (MarketEvent & { letter: string })[] {
  return events
    .map((event, i) => ({ ...event, letter: letterOf(i) }))
    .filter(({ date }) => date >= first && date <= last);
}

export const CAUTION_COLOR = '#d9920a';

export function eventKey(marks: Marks, dates: Day[]): LegendItem[] {
  const events = lettered(marks, dates[0], dates[dates.length - 1]).map(({ letter, name }) => ({
    letter,
    label: name,
  }));
  const cautioned = dates.some((date) => marks.cautions?.has(date));
  return cautioned ? [...events, { label: 'Large firms enter, leave or are missing', color: CAUTION_COLOR }] : events;
}

/** What was going on in the days after `previous`, up to `date`. */
export function happenings({ episodes = [], events = [], cautions }: Marks, previous: Day, date: Day): string[] {
  return [
    ...episodes.filter(({ start, end }) => start <= date && date <= end).map(({ name }) => name),
    ...events
      .filter((event) => event.date > previous && event.date <= date)
      .map((event) => `${writeDay(event.date)}: ${event.name}`),
    ...[cautions?.get(date)].flatMap((caution) => caution?.text ?? []),
  ];
}

/** Letters too close to stand apart share one label, over the first of them. */
function eventLabels(events: { date: Day; letter: string }[], pixelsPerDay: number): string[] {
  const groups: { first: number; label: string }[] = [];
  events.forEach(({ letter }, i) => {
    let group = { first: i, label: letter };
    for (let before = groups.at(-1); before; before = groups.at(-1)) {
      const room = (events[group.first].date - events[before.first].date) * pixelsPerDay;
      if (room >= textWidth(before.label + group.label, 11) / 2 + 2) break;
      groups.pop();
      group = { first: before.first, label: `${events[before.first].letter}–${letter}` };
    }
    groups.push(group);
  });
  return events.map((_, i) => groups.find(({ first }) => first === i)?.label ?? '');
}

/** Each name, cut to as many of its words as fit. All that can get their first word before any gets more, the earliest first. */
function episodeLabels(episodes: { name: string; middle: number }[], pixels: number): string[] {
  const labels = episodes.map(() => '');
  function fits(label: string, i: number): boolean {
    const [{ middle }, half] = [episodes[i], textWidth(label, 11) / 2];
    const isClear = (other: string, j: number): boolean =>
      j === i || other === '' || Math.abs(middle - episodes[j].middle) >= half + textWidth(other, 11) / 2 + 4;
    return middle - half >= -8 && middle + half <= pixels + 8 && labels.every(isClear);
  }
  const forms = episodes.map(({ name }) =>
    name.split(' ').map((_, cut, words) => (cut === 0 ? name : `${words.slice(0, -cut).join(' ')}…`)),
  );
  for (const i of labels.keys()) labels[i] = forms[i].slice(-1).find((form) => fits(form, i)) ?? '';
  for (const i of labels.keys()) labels[i] = forms[i].find((form) => fits(form, i)) ?? labels[i];
  return labels;
}

interface Labelled {
  shades: { name: string; from: Day; to: Day; label: string }[];
  events: { date: Day; label: string }[];
}

/** The episodes and events within the span, with the labels that fit; the others' are empty. */
export function labelledMarks(marks: Marks, { first, last, pixels }: TimeSpan): Labelled {
  const pixelsPerDay = pixels / (last - first);
  const events = lettered(marks, first, last);
  const letters = eventLabels(events, pixelsPerDay);
  const shades = (marks.episodes ?? [])
    .filter(({ start, end }) => start < last && end > first)
    .map(({ name, start, end }) => ({ name, from: Math.max(start, first), to: Math.min(end, last) }))
    .sort((a, b) => a.from + a.to - b.from - b.to);
  const names = episodeLabels(
    shades.map(({ name, from, to }) => ({ name, middle: ((from + to) / 2 - first) * pixelsPerDay })),
    pixels,
  );
  return {
    shades: shades.map((shade, i) => ({ ...shade, label: names[i] })),
    events: events.map(({ date }, i) => ({ date, label: letters[i] })),
  };
}

/** The shaded episodes and lettered events under the data, and the date cursor over it. */
export function markSeries(marks: Marks, span: TimeSpan, theme: Theme): LineSeriesOption[] {
  const { first, last, pixels } = span;
  const { shades, events } = labelledMarks(marks, span);
  const common = { type: 'line', data: [], silent: true, tooltip: { show: false } } satisfies LineSeriesOption;
  const backdrop: LineSeriesOption = {
    ...common,
    markArea: {
      silent: true,
      z: -1,
      itemStyle: { color: theme.shade, borderColor: theme.surface, borderWidth: 4 },
      data: shades.map(({ from, to, label: name }) => {
        const label = {
          show: name !== '',
          formatter: () => name,
          position: 'top' as const,
          distance: events.length > 0 ? 18 : 4,
          color: theme.muted,
          fontSize: 11,
        };
        return [{ xAxis: from, label }, { xAxis: to }];
      }),
    },
    markLine: {
      silent: true,
      symbol: 'none',
      z: 1,
      lineStyle: { color: theme.border, type: [1, 3], width: 1 },
      data: events.map(({ date, label }) => ({
        xAxis: date,
        label: { formatter: () => label, color: theme.muted, fontSize: 11, distance: 2 },
      })),
    },
  };
  const halfWeek = Math.max(3.5, (last - first) / pixels);
  const cautions: LineSeriesOption = {
    ...common,
    markLine: {
      silent: true,
      symbol: 'none',
      z: 3,
      label: { show: false },
      lineStyle: { color: CAUTION_COLOR, type: 'solid', width: 5, cap: 'butt' },
      data: [...(marks.cautions?.keys() ?? [])]
        .filter((date) => date >= first && date <= last)
        .map((date) => [
          { coord: [Math.max(first, date - halfWeek), 0] },
          { coord: [Math.min(last, date + halfWeek), 0] },
        ]),
    },
  };
  if (marks.asOf === undefined) return [backdrop, cautions];
  const cursor: LineSeriesOption = {
    ...common,
    markLine: {
      silent: true,
      symbol: ['triangle', 'none'],
      symbolSize: 8,
      symbolRotate: 0,
      z: 10,
      label: { show: false },
      lineStyle: { color: theme.cursor, type: 'solid', width: 1.25 },
      data: [{ xAxis: marks.asOf }],
    },
  };
  return [backdrop, cautions, cursor];
}
