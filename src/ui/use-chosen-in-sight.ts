import { type RefObject, useEffect, useRef } from 'react';

/** For a row that scrolls on a narrow screen: it centres the item that `selector` finds whenever the choice changes. */
export function useChosenInSight(choice: unknown, selector: string): RefObject<HTMLDivElement | null> {
  const row = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // A list of React Aria's has its items only after a second pass.
    const frame = requestAnimationFrame(() => {
      const [outer, inner] = [row.current, row.current?.querySelector(selector)].map((each) =>
        each?.getBoundingClientRect(),
      );
      if (outer && inner) row.current?.scrollBy({ left: (inner.left + inner.right - outer.left - outer.right) / 2 });
    });
    return () => cancelAnimationFrame(frame);
  }, [choice, selector]);
  return row;
}
