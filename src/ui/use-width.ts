import { type RefObject, useLayoutEffect, useRef, useState } from 'react';

type Measured<Element, Measure> = [RefObject<Element | null>, Measure];

function useExtent<Element extends HTMLElement>(element: RefObject<Element | null>, side: 'width' | 'height'): number {
  const [extent, setExtent] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setExtent(Math.floor(contentRect[side])));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element, side]);
  return extent;
}

/** The width of an element's content, in whole pixels; zero until it is laid out. */
export function useWidth<Element extends HTMLElement>(): Measured<Element, number> {
  const element = useRef<Element>(null);
  return [element, useExtent(element, 'width')];
}

/** The same with its height. */
export function useSize<Element extends HTMLElement>(): Measured<Element, { width: number; height: number }> {
  const [element, width] = useWidth<Element>();
  return [element, { width, height: useExtent(element, 'height') }];
}
