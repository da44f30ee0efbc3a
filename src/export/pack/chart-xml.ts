import { escaped } from '../../charts/parts';
import { columnLetters } from '../../import/decode/grid';
import { PAPER } from './blocks';
import { DAY_FORMAT, printable } from './excel';
import { type Axis, dataColumns, type Entry, isBackdrop, type NativeChart, type NativeSeries } from './native-model';
import { scaled } from './pack';

// A chart part of ECMA-376, whose schema fixes the order of the elements. PptxGenJS's own writes a gap as an empty
// value, which is drawn as zero.

export const DATA_SHEET = 'Data';
const EMU = 12_700;

const tag = (name: string, ...content: (string | false | undefined)[]): string =>
  `<${name}>${content.filter(Boolean).join('')}</${name}>`;
const set = (values: Record<string, string | number | undefined>): string =>
  Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : `<c:${name} val="${value}"/>`))
    .join('');
const text = (value: Entry): string => escaped(printable(String(value)));
const numberFormat = (code: string): string => `<c:numFmt formatCode="${escaped(code)}" sourceLinked="0"/>`;

const fill = (color: string, opacity = 1): string =>
  opacity === 0
    ? '<a:noFill/>'
    : tag(
        'a:solidFill',
        `<a:srgbClr val="${color.slice(1, 7)}"><a:alpha val="${Math.round(1e5 * opacity)}"/></a:srgbClr>`,
      );
const stroke = (paint: string, width = 0.75, dashed = false): string =>
  `<a:ln w="${Math.round(width * EMU)}">${paint}${dashed ? '<a:prstDash val="sysDash"/>' : ''}<a:round/></a:ln>`;
const NO_STROKE = '<a:ln><a:noFill/></a:ln>';

const font = (element: string, size: number, color: string): string =>
  `<a:${element} sz="${Math.round(size * 100)}" b="0">${fill(color)}</a:${element}>`;
const type = (size: number, color: string): string =>
  tag('c:txPr', '<a:bodyPr rot="0" vert="horz"/><a:lstStyle/>', tag('a:p', tag('a:pPr', font('defRPr', size, color))));
const words = (content: string, size: number, color: string): string =>
  tag(
    'c:tx',
    tag(
      'c:rich',
      '<a:bodyPr wrap="none"/>',
      tag('a:p', tag('a:r', font('rPr', size, color), tag('a:t', text(content)))),
    ),
  );

function points(entries: Entry[]): string {
  const known = entries.map((entry, i) =>
    entry === undefined ? '' : `<c:pt idx="${i}"><c:v>${text(entry)}</c:v></c:pt>`,
  );
  return set({ ptCount: entries.length }) + known.join('');
}

function reference(at: number, firstRow: number, entries: Entry[], format?: string): string {
  const cell = (row: number): string => `$${columnLetters(at)}$${row}`;
  const range = tag('c:f', `${DATA_SHEET}!${cell(firstRow)}:${cell(firstRow + entries.length - 1)}`);
  if (format === undefined) return tag('c:strRef', range, tag('c:strCache', points(entries)));
  return tag('c:numRef', range, tag('c:numCache', tag('c:formatCode', format), points(entries)));
}

const showing = (showVal: number, showSerName = 0): string =>
  set({ showLegendKey: 0, showVal, showCatName: 0, showSerName, showPercent: 0, showBubbleSize: 0 });

function labels({ form, names, labelled, dashed }: NativeSeries, y: Axis, size: number): string {
  if (labelled)
    return tag('c:dLbls', numberFormat(y.fine), type(size, PAPER.ink), set({ dLblPos: 'outEnd' }), showing(1));
  if (!names) return '';
  const position = set({ dLblPos: form === 'bar' ? 'inBase' : form === 'marks' && !dashed ? 'b' : 't' });
  const [labelSize, color] = form === 'marks' ? [size - 1, PAPER.muted] : [size, PAPER.ink];
  const own = names.map(
    (name, idx) => name && tag('c:dLbl', set({ idx }), words(name, labelSize, color), position, showing(1)),
  );
  return tag('c:dLbls', ...own, showing(0));
}

function errorBars({ form, dashed, color, margins }: NativeSeries, { factor }: Axis): string {
  if (form === 'marks' && dashed) {
    const drop = set({ errDir: 'y', errBarType: 'minus', errValType: 'percentage', noEndCap: 1, val: 100 });
    return tag('c:errBars', drop, tag('c:spPr', stroke(fill(color, 0.6), 0.5, true)));
  }
  if (!margins?.some((margin) => margin > 0)) return '';
  const sizes = tag(
    'c:numLit',
    tag('c:formatCode', 'General'),
    points(margins.map((margin) => scaled(margin || 0, factor))),
  );
  return tag(
    'c:errBars',
    set({ errBarType: 'both', errValType: 'cust', noEndCap: 0 }),
    tag('c:plus', sizes),
    tag('c:minus', sizes),
  );
}

function look({ form, color, opacity, width, dashed, colors = [], names }: NativeSeries): string {
  const solid = (paint: string, share = opacity): string => tag('c:spPr', fill(paint, share), NO_STROKE);
  const marker = (paint: string, size: number): string =>
    tag('c:marker', set({ symbol: 'circle', size }), solid(paint));
  const point = (idx: number, content: string): string => tag('c:dPt', set({ idx }), content);
  if (form === 'line')
    return tag('c:spPr', stroke(fill(color, opacity), width, dashed)) + tag('c:marker', set({ symbol: 'none' }));
  if (form === 'marks') return tag('c:spPr', NO_STROKE) + tag('c:marker', set({ symbol: 'none' }));
  if (form === 'dots') {
    const each = colors.map((paint, i) => point(i, marker(paint, names?.[i] ? 11 : 6) + solid(paint)));
    return tag('c:spPr', NO_STROKE) + marker(color, 6) + each.join('');
  }
  if (form !== 'bar') return solid(color);
  const upright = set({ invertIfNegative: 0 });
  return solid(color) + upright + colors.map((paint, i) => point(i, upright + solid(paint))).join('');
}

function plots(chart: NativeChart, size: number): string {
  const { x, y, series, stacked } = chart;
  const [[, ...positions], ...columns] = dataColumns(chart);
  const [across, up] = x.kind === 'numbers' ? ['c:xVal', 'c:yVal'] : ['c:cat', 'c:val'];
  const format = { names: undefined, dates: DAY_FORMAT, numbers: 'General' }[x.kind];
  const of = (...forms: NativeSeries['form'][]): string =>
    series
      .map((each, i) => {
        if (!forms.includes(each.form)) return '';
        const [heading, ...values] = columns[i];
        return tag(
          'c:ser',
          set({ idx: i, order: i }),
          tag('c:tx', reference(i + 1, 1, [heading])),
          look(each),
          labels(each, y, size),
          errorBars(each, y),
          tag(across, reference(0, 2, positions, format)),
          tag(up, reference(i + 1, 2, values, 'General')),
          ['line', 'marks', 'dots'].includes(each.form) && set({ smooth: 0 }),
        );
      })
      .join('');
  const group = (name: string, head: Parameters<typeof set>[0], members: string, tail = '', axis = 1): string =>
    members &&
    tag(`c:${name}`, set({ ...head, varyColors: 0 }), members, tail, set({ axId: axis }), set({ axId: axis + 1 }));
  if (x.kind === 'numbers') return group('scatterChart', { scatterStyle: 'lineMarker' }, of('line', 'dots'));
  const spacing = set({ gapWidth: 55, overlap: stacked ? 100 : -10 });
  return [
    group('barChart', { barDir: 'bar', grouping: stacked ? 'stacked' : 'clustered' }, of('bar'), spacing),
    group('areaChart', { grouping: 'stacked' }, of('area')),
    group('lineChart', { grouping: 'standard' }, of('line', 'dots'), set({ marker: 1 })),
    group('areaChart', { grouping: 'standard' }, of('shade'), '', 3),
    group('lineChart', { grouping: 'standard' }, of('marks'), set({ marker: 1 }), 3),
  ].join('');
}

interface AxisPlace extends Partial<Axis> {
  id: number;
  side: 'b' | 'l' | 'r';
  grid?: boolean;
  title?: string;
  color?: string;
}

function axis(kind: string, place: AxisPlace, size: number, tail = ''): string {
  const { id, side, grid, title, color = PAPER.muted, factor = 1, tick, reversed, logarithmic, unseen } = place;
  const [max, min] = [place.max, place.min].map((end) => (end === undefined ? end : scaled(end, factor)));
  return tag(
    `c:${kind}`,
    set({ axId: id }),
    tag(
      'c:scaling',
      set({ logBase: logarithmic ? 10 : undefined, orientation: reversed ? 'maxMin' : 'minMax', max, min }),
    ),
    set({ delete: Number(unseen === true), axPos: side }),
    grid && !unseen && tag('c:majorGridlines', tag('c:spPr', stroke(fill(PAPER.grid)))),
    title && tag('c:title', words(title, size, color), set({ overlay: 0 })),
    tick && numberFormat(tick),
    set({ majorTickMark: kind === 'dateAx' ? 'out' : 'none', minorTickMark: 'none', tickLblPos: 'low' }),
    tag('c:spPr', grid ? NO_STROKE : stroke(fill(PAPER.border))),
    type(size, color),
    set({ crossAx: id % 2 === 1 ? id + 1 : id - 1, crosses: side === 'r' ? 'max' : 'autoZero' }),
    tail,
  );
}

const LABEL_WIDTH = 70;

function dateAxis(dates: number[], width: number, id: number, size: number): string {
  const months = ((dates[dates.length - 1] - dates[0]) / 30.44) * (LABEL_WIDTH / width);
  const step = [1, 2, 3, 6, 12, 24, 60].find((each) => each >= months) ?? 120;
  const units = set({ auto: 0, lblOffset: 100, baseTimeUnit: 'days', majorUnit: step, majorTimeUnit: 'months' });
  // The ticks fall on the first date's month, so a bare year would mislead.
  return axis('dateAx', { id, side: 'b', tick: 'mmm yyyy', unseen: id > 1 }, size, units);
}

function axes({ x, y, series }: NativeChart, width: number, size: number): string {
  const values = (place: AxisPlace): string =>
    axis('valAx', place, size, set({ crossBetween: x.kind === 'names' ? 'between' : 'midCat' }));
  if (x.kind === 'names') {
    const names = axis('catAx', { id: 1, side: 'l', reversed: true, color: PAPER.ink }, size, set({ tickLblSkip: 1 }));
    return names + values({ ...y, id: 2, side: 'b', grid: true });
  }
  const upright = values({ ...y, id: 2, side: 'l', grid: true });
  if (x.kind === 'numbers') return values({ ...x, id: 1, side: 'b', title: x.label }) + upright;
  const shades = values({ id: 4, side: 'r', min: 0, max: 1, tick: ';;;', grid: false }).replace(
    /<a:ln w.*?<\/a:ln>/,
    NO_STROKE,
  );
  const shaded = series.some(isBackdrop);
  return dateAxis(x.values, width, 1, size) + upright + (shaded ? dateAxis(x.values, width, 3, size) + shades : '');
}

/** `size` is that of the type, and `width` the chart's, in points. */
export function chartXml(chart: NativeChart, width: number, size: number): string {
  const spaces = { c: 'drawingml/2006/chart', a: 'drawingml/2006/main', r: 'officeDocument/2006/relationships' };
  const declared = Object.entries(spaces).map(
    ([name, path]) => ` xmlns:${name}="http://schemas.openxmlformats.org/${path}"`,
  );
  const area = tag(
    'c:plotArea',
    '<c:layout/>',
    plots(chart, size),
    axes(chart, width, size),
    tag('c:spPr', '<a:noFill/>'),
  );
  return [
    `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<c:chartSpace${declared.join('')}>`,
    set({ date1904: 0, roundedCorners: 0 }),
    tag('c:chart', set({ autoTitleDeleted: 1 }), area, set({ plotVisOnly: 1, dispBlanksAs: 'gap' })),
    tag('c:spPr', '<a:noFill/>', NO_STROKE),
    `<c:externalData r:id="rId1">${set({ autoUpdate: 0 })}</c:externalData></c:chartSpace>`,
  ].join('');
}
