import {
  type PointerEvent,
  type ReactElement,
  type RefObject,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { createPlot, type Plot as Instance } from '../charts/echarts';
import type { Drawing } from '../charts/figure';
import { THEMES } from '../charts/theme';
import type { Day, Period } from '../dataset/calendar';
import { useAppearance } from '../state/appearance';
import { inTurn } from './in-turn';
import { sameData } from './same-data';

export interface PlotActions {
  /** A click on a bar or tile. */
  onPick?(id: string): void;
  /** A click on a time chart. */
  onDate?(day: Day): void;
  /** A drag along a time chart. */
  onPeriod?(period: Required<Period>): void;
}

interface PlotProps extends PlotActions {
  chart: Drawing;
  label: string;
  width: number;
  provisional?: boolean;
}

/** A shorter drag is a click. */
const DRAG_PIXELS = 6;

/** Whether the element is on the screen or close to it. Charts further off wait, so that those in sight redraw sooner. */
function useInSight(element: RefObject<HTMLElement | null>): boolean {
  const [inSight, setInSight] = useState(true);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setInSight(entries[entries.length - 1].isIntersecting), {
      rootMargin: '60px',
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return inSight;
}

const OUT_OF_SIGHT_MS = 300;
/** All but the tooltip, since making one anew forces the page to be laid out. */
const REPLACED = ['series', 'xAxis', 'yAxis', 'grid'];

export function Plot({ chart, label, width, provisional, onPick, onDate, onPeriod }: PlotProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const plot = useRef<Instance>(undefined);
  const theme = THEMES[useAppearance((state) => state.theme)];
  const [drag, setDrag] = useState<{ from: number; to: number }>();
  const inSight = useInSight(element);
  const { dates, height } = chart;

  useLayoutEffect(() => {
    plot.current = createPlot(element.current as HTMLElement);
    return () => plot.current?.dispose();
  }, []);

  const drawn = useRef<unknown[]>([]);
  useLayoutEffect(() => {
    const instance = plot.current;
    const wanted = [instance, chart.cursor?.data ?? chart, theme, width, provisional];
    if (!instance || width === 0 || sameData(wanted, drawn.current)) return undefined;
    const draw = (lazyUpdate = true): void => {
      drawn.current = wanted;
      if (instance.getWidth() !== width || instance.getHeight() !== height) instance.resize({ width, height });
      instance.setOption((chart.cursor ?? chart).option({ theme, width, height, provisional }), {
        replaceMerge: REPLACED,
        lazyUpdate,
      });
    };
    // A change by the user shows with its figures. When results arrive, every chart changes, and they take turns.
    const isArrival = provisional || drawn.current.at(-1) || drawn.current.length === 0;
    if (inSight) return isArrival ? inTurn(draw) : void draw(false);
    let undo: (() => void) | undefined;
    const timer = setTimeout(() => {
      undo = inTurn(draw);
    }, OUT_OF_SIGHT_MS);
    return () => {
      clearTimeout(timer);
      undo?.();
    };
  }, [chart, theme, width, height, provisional, inSight]);

  useEffect(() => {
    const instance = plot.current;
    instance?.on('click', ({ name }) => void (name && onPick?.(name)));
    return () => void (instance?.isDisposed() || instance?.off('click'));
  }, [onPick]);

  function xOf({ clientX, currentTarget }: PointerEvent): number {
    // A presentation is scaled as a whole.
    const box = currentTarget.getBoundingClientRect();
    return ((clientX - box.left) * currentTarget.clientWidth) / box.width;
  }
  function dateAt(x: number, among: Day[]): Day {
    const day = Number(plot.current?.convertFromPixel({ xAxisIndex: 0 }, x));
    return among.reduce((best, date) => (Math.abs(date - day) < Math.abs(best - day) ? date : best));
  }
  const span =
    drag && Math.abs(drag.to - drag.from) >= DRAG_PIXELS ? [drag.from, drag.to].sort((a, b) => a - b) : undefined;
  const cursor = width > 0 && chart.cursor?.place(width);
  const pointing = dates && {
    onPointerDown: (event: PointerEvent): void => {
      if (event.button === 0) setDrag({ from: xOf(event), to: xOf(event) });
    },
    onPointerMove: (event: PointerEvent): void => {
      if (!drag) return;
      if (event.buttons > 0) event.currentTarget.setPointerCapture(event.pointerId);
      setDrag(event.buttons > 0 ? { ...drag, to: xOf(event) } : undefined);
    },
    onPointerUp: (): void => {
      if (!drag) return;
      const [from, to] = (span ?? [drag.from, drag.from]).map((x) => dateAt(x, dates));
      if (from < to) onPeriod?.({ from, to });
      else onDate?.(from);
      setDrag(undefined);
    },
    onPointerCancel: (): void => setDrag(undefined),
  };

  return (
    <div className={dates ? 'plot dated' : 'plot'} role="img" aria-label={label} style={{ height }} {...pointing}>
      <div ref={element} style={{ position: 'absolute', inset: 0 }} />
      {cursor && <div className="cursor" style={cursor} />}
      {span && <div className="brush" style={{ left: span[0], width: span[1] - span[0] }} />}
    </div>
  );
}
