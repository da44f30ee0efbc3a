import { color as colors } from 'echarts/core';
import { withPlot } from '../../charts/echarts';
import type { Canvas, Drawing } from '../../charts/figure';

// A chart as plain shapes and labels, for the kinds that PowerPoint has no chart for.

type Point = [x: number, y: number];

export interface Paint {
  hex: string;
  opacity: number;
}

export interface Outline {
  paths: { points: Point[]; closed: boolean }[];
  fill?: Paint;
  stroke?: Paint & { width: number };
}

export interface Label {
  text: string;
  at: Point;
  /** Clockwise, in degrees. */
  angle: number;
  align: 'left' | 'center' | 'right';
  size: number;
  bold: boolean;
  paint?: Paint;
}

/** What is used here of an element of ZRender's display list. */
interface Element {
  type: string;
  invisible: boolean;
  transform?: number[];
  style: Partial<Record<'fill' | 'stroke' | 'text' | 'font' | 'textAlign', string>> &
    Partial<Record<'opacity' | 'lineWidth' | 'x' | 'y', number>>;
  getUpdatedPathProxy?(): { rebuildPath(pen: object, share: number): void };
}

const CURVE_STEPS = 16;

function paintOf(color: string | undefined, opacity = 1): Paint | undefined {
  const [red, green, blue, alpha] = (typeof color === 'string' && color !== 'none' && colors.parse(color)) || [];
  if (!alpha || opacity === 0) return undefined;
  const hex = [red, green, blue].map((part) => Math.round(part).toString(16).padStart(2, '0')).join('');
  return { hex, opacity: Math.round(100 * alpha * opacity) / 100 };
}

function placed(
  { transform: [a, b, c, d, e, f] = [1, 0, 0, 1, 0, 0] }: Pick<Element, 'transform'>,
  [x, y]: Point,
): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

function pathsOf(element: Element): Outline['paths'] {
  const paths: Outline['paths'] = [];
  const moveTo = (...point: Point): unknown => paths.push({ points: [point], closed: false });
  const lineTo = (...point: Point): unknown => paths.at(-1)?.points.push(point) ?? moveTo(...point);
  const trace = (at: (share: number) => Point): void => {
    for (let step = 0; step <= CURVE_STEPS; step++) lineTo(...at(step / CURVE_STEPS));
  };
  function curveTo(...numbers: number[]): void {
    const last = paths[paths.length - 1].points.at(-1) as Point;
    const controls = [last, ...numbers.flatMap((x, i): Point[] => (i % 2 === 0 ? [[x, numbers[i + 1]]] : []))];
    const between = (all: Point[], t: number): Point =>
      all.length === 1
        ? all[0]
        : between(
            all.slice(1).map(([x, y], i): Point => [all[i][0] * (1 - t) + x * t, all[i][1] * (1 - t) + y * t]),
            t,
          );
    trace((share) => between(controls, share));
  }
  const ellipse = (x: number, y: number, rx: number, ry: number, _: number, from: number, to: number): void =>
    trace((share) => [x + rx * Math.cos(from + share * (to - from)), y + ry * Math.sin(from + share * (to - from))]);
  const pen = {
    moveTo,
    lineTo,
    ellipse,
    bezierCurveTo: curveTo,
    quadraticCurveTo: curveTo,
    arc: (x: number, y: number, r: number, from: number, to: number) => ellipse(x, y, r, r, 0, from, to),
    rect: (x: number, y: number, w: number, h: number) =>
      paths.push({
        points: [
          [x, y],
          [x + w, y],
          [x + w, y + h],
          [x, y + h],
        ],
        closed: true,
      }),
    closePath: () => Object.assign(paths.at(-1) ?? {}, { closed: true }),
  };
  element.getUpdatedPathProxy?.().rebuildPath(pen, 1);
  const frame = { transform: element.transform ?? undefined };
  return paths.map(({ points, closed }) => ({ closed, points: points.map((point) => placed(frame, point)) }));
}

function labelOf({ style, transform }: Element): Label {
  const { text = '', x = 0, y = 0, font = '', textAlign, fill, opacity } = style;
  return {
    text,
    at: placed({ transform: transform ?? undefined }, [x, y]),
    angle: transform ? (Math.atan2(transform[1], transform[0]) * 180) / Math.PI : 0,
    align: textAlign === 'center' || textAlign === 'right' ? textAlign : 'left',
    size: Number(/([\d.]+)px/.exec(font)?.[1] ?? 12),
    bold: /bold|[67]00/.test(font),
    paint: paintOf(fill, opacity),
  };
}

/** Neighbours in the order of drawing that are painted alike make one outline. */
export function outlinesOf(drawing: Drawing, canvas: Canvas): { outlines: Outline[]; labels: Label[] } {
  return withPlot(drawing, canvas, (plot) => {
    const elements = (plot.getZr().storage.getDisplayList(true) as unknown as Element[]).filter(
      (each) => !each.invisible,
    );
    const outlines: Outline[] = [];
    for (const element of elements.filter(({ type }) => type !== 'tspan')) {
      const { fill, stroke, opacity, lineWidth: width = 1 } = element.style;
      const line = width > 0 ? paintOf(stroke, opacity) : undefined;
      const paints = { fill: paintOf(fill, opacity), stroke: line && { ...line, width } };
      if (!paints.fill && !line) continue;
      const { paths, ...before } = outlines.at(-1) ?? {};
      if (paths && JSON.stringify(before) === JSON.stringify(paints)) paths.push(...pathsOf(element));
      else outlines.push({ paths: pathsOf(element), ...paints });
    }
    const labels = elements.filter(({ type, style }) => type === 'tspan' && style.text?.trim()).map(labelOf);
    return { outlines: outlines.filter(({ paths }) => paths.length > 0), labels };
  });
}
