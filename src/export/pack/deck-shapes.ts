import type PptxGenJS from 'pptxgenjs';
import { textWidth } from '../../charts/parts';
import { drawingOf } from '../../charts/spec';
import type { Box, ChartBlock } from './blocks';
import { printable } from './excel';
import { type Label, type Outline, outlinesOf, type Paint } from './outlines';
import { ON_A_SLIDE } from './slides';

export const inches = (points: number): number => points / 72;

export const placeOf = ({ x, y, width, height }: Box): Record<'x' | 'y' | 'w' | 'h', number> => ({
  x: inches(x),
  y: inches(y),
  w: inches(width),
  h: inches(height),
});

const paintOf = ({ hex, opacity }: Paint): { color: string; transparency: number } => ({
  color: hex,
  transparency: Math.round(100 * (1 - opacity)),
});

function addOutline(slide: PptxGenJS.Slide, block: ChartBlock, { paths, fill, stroke }: Outline): void {
  const { scale } = block;
  const all = paths.flatMap(({ points }) => points);
  const end = (pick: typeof Math.min, part: 0 | 1): number =>
    all.reduce((best, point) => pick(best, point[part]), all[0][part]);
  const [left, top] = [end(Math.min, 0), end(Math.min, 1)];
  const [width, height] = [end(Math.max, 0) - left, end(Math.max, 1) - top].map((size) => scale * Math.max(size, 0.1));
  slide.addShape('custGeom' as PptxGenJS.SHAPE_NAME, {
    ...placeOf({ x: block.x + scale * left, y: block.y + scale * top, width, height }),
    fill: fill && paintOf(fill),
    line: stroke && { ...paintOf(stroke), width: scale * stroke.width },
    points: paths.flatMap(({ points, closed }) => [
      ...points.map(([x, y], i) => ({ x: inches(scale * (x - left)), y: inches(scale * (y - top)), moveTo: i === 0 })),
      ...(closed ? [{ close: true as const }] : []),
    ]),
  });
}

/** A box turns about its middle, and a label about its anchor. */
function addLabel(slide: PptxGenJS.Slide, { x, y, scale }: ChartBlock, label: Label): void {
  const { text, at, angle, align, bold, paint } = label;
  const size = scale * label.size;
  const [width, height] = [textWidth(text, size) + size, 1.4 * size];
  const reach = ({ left: 1, center: 0, right: -1 }[align] * width) / 2;
  const turn = (angle * Math.PI) / 180;
  const middle = { x: x + scale * at[0] + reach * Math.cos(turn), y: y + scale * at[1] + reach * Math.sin(turn) };
  slide.addText(printable(text), {
    ...placeOf({ x: middle.x - width / 2, y: middle.y - height / 2, width, height }),
    ...{ fontSize: size, color: paint?.hex, bold, align, rotate: angle, valign: 'middle', margin: 0 },
  });
}

/** A chart as shapes and text that can be edited, though not through its data. */
export function addShapes(slide: PptxGenJS.Slide, block: ChartBlock): void {
  const canvas = { ...ON_A_SLIDE, width: block.width / block.scale, height: block.height / block.scale };
  const { outlines, labels } = outlinesOf(drawingOf(block.chart), canvas);
  for (const outline of outlines) addOutline(slide, block, outline);
  for (const label of labels) addLabel(slide, block, label);
}
