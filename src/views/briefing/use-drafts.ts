import { useEffect, useState } from 'react';
import type { BriefingPage } from '../../project/briefing';
import { pageSupply } from '../../state/packing';
import type { Supply } from '../../state/scene';
import { useWorkspace } from '../../state/workspace';
import { draftKey, draftOf } from './compose';
import type { Draft } from './draft';

/** A supply of figures for as long as the view is open and the data stays the same. */
export function useSupply(): Supply | undefined {
  const dataset = useWorkspace(({ open }) => open?.dataset);
  const marks = useWorkspace(({ open }) =>
    JSON.stringify([open?.project.edits.episodes, open?.project.edits.scenarios]),
  );
  const [made, setMade] = useState<{ supply: Supply; marks: string }>();
  useEffect(() => {
    const { open } = useWorkspace.getState();
    if (!open || !dataset) return undefined;
    const ended = new AbortController();
    setMade({ supply: pageSupply(open, dataset, ended.signal), marks });
    return () => ended.abort();
  }, [dataset, marks]);
  return made?.supply.open.dataset === dataset && made?.marks === marks ? made.supply : undefined;
}

const arrived = new WeakMap<Supply, Map<string, Draft>>();

/** Each page's draft once it is there. They are made one at a time, `first` before the others, so that the page stays quick. */
export function useDrafts(
  pages: BriefingPage[],
  first: BriefingPage | undefined,
  supply: Supply | undefined,
): (Draft | undefined)[] {
  const [, setCount] = useState(0);
  useEffect(() => {
    if (!supply) return undefined;
    const known = arrived.get(supply) ?? new Map<string, Draft>();
    arrived.set(supply, known);
    let wanted = true;
    void (async () => {
      for (const page of first ? [first, ...pages] : pages) {
        if (!wanted || known.has(draftKey(page))) continue;
        known.set(draftKey(page), await draftOf(page, supply));
        setCount((count) => count + 1);
        await new Promise((resolve) => setTimeout(resolve));
      }
    })();
    return () => {
      wanted = false;
    };
  }, [pages, first, supply]);
  return pages.map((page) => supply && arrived.get(supply)?.get(draftKey(page)));
}
