import { createElement } from 'react';
import { prerender } from 'react-dom/static.browser';
import { describe, expect, test } from 'vitest';
import { chartSvg } from '../../src/charts/echarts';
import { isDrawn } from '../../src/charts/figure';
import { freeze, thaw } from '../../src/charts/freeze';
import { type ChartSpec, drawingOf, specOf } from '../../src/charts/spec';
import { THEMES } from '../../src/charts/theme';
import { day } from '../../src/dataset/calendar';
import { packFile } from '../../src/export/pack/pack-file';
import type { BriefingPage } from '../../src/project/briefing';
import { SceneContext } from '../../src/state/scene';
import { encodePlace, type Place } from '../../src/state/url-codec';
import { type ChartFrameProps, FigureTaker } from '../../src/ui/ChartFrame';
import { compose } from '../../src/views/briefing/compose';
import { explorationIn } from '../../src/views/briefing/draft';
import { ExplorationContext } from '../../src/views/exploring/exploration';
import { leadFor } from '../../src/views/exploring/leads';
import { VIEWS, type View } from '../../src/views/shell/views';
import { smallExample } from '../small-example';
import { QUICK, supplyFor } from './committee';
import { deckOf } from './read-back';

const dataset = smallExample();
const supply = supplyFor(dataset);
const START: Place = {
  ...QUICK,
  asOf: day('2009-03-13'),
  settings: {
    ...QUICK.settings,
    multifactor: { paths: 1000, crashes: 100 },
    lcvar: { scope: dataset.firms[2].id, start: '2009-02-20', end: '2009-03-13', draws: 500 },
  },
};

/** The figures and the tabs that a view has at a place. */
async function rendered({ Content, leads }: View, place: Place) {
  const scene = { place, supply };
  const exploration = await explorationIn(scene, leadFor(dataset, undefined, leads).lead);
  const figures = new Map<string, ChartFrameProps>();
  const taken = createElement(
    FigureTaker,
    { value: (figure) => void figures.set(figure.name, figure) },
    createElement(Content),
  );
  const tree = createElement(
    SceneContext,
    { value: scene },
    createElement(ExplorationContext, { value: exploration }, taken),
  );
  const html = await new Response((await prerender(tree)).prelude).text();
  const tabs = [...html.matchAll(/<[^>]*role="tab"[^>]*>/g)].map(
    ([tag]) => /data-key="([^"]+)"/.exec(tag)?.[1] as string,
  );
  return { figures: [...figures.values()], tabs, html };
}

const drawn = (spec: ChartSpec) =>
  chartSvg(drawingOf(spec), { theme: THEMES.light, width: 800, height: drawingOf(spec).height }).replace(
    /zr\d+-(c|cls-|g)\d+/g,
    '',
  );

describe.each(VIEWS)('$label', (view) => {
  test('has figures that can all be pinned, drawn again from plain data, and put on slides', async () => {
    const start = { ...START, view: view.id };
    const { tabs } = await rendered(view, start);
    const pages: BriefingPage[] = [];
    for (const place of tabs.length > 0 ? tabs.map((tab) => ({ ...start, options: { [view.id]: tab } })) : [start]) {
      const { figures, html } = await rendered(view, place);
      expect(html).not.toMatch(/<img src=x|NaN/);
      for (const { name, title, chart } of figures) {
        if (typeof chart === 'string') continue;
        const spec = isDrawn(chart) ? specOf(chart) : undefined;
        if (isDrawn(chart)) expect(drawn(thaw(freeze(spec))), title).toBe(drawn(spec as ChartSpec));
        pages.push({
          id: name,
          shows: { figure: name, form: 'chart', label: title },
          address: encodePlace(place),
          follows: false,
        });
      }
    }
    const { pack, warnings } = await compose({ id: '', title: view.label, pages }, supply, dataset);
    expect([pages.length > 0, warnings]).toEqual([true, []]);
    expect(pack.pages.map(({ title, panels }) => [title, panels.length])).toEqual(
      pages.map(({ shows }) => [typeof shows === 'object' && shows.label, 1]),
    );
    const { bytes } = await packFile(pack, { format: 'pptx' });
    expect(deckOf(bytes).lacking).toEqual([]);
  });
});

test.each<[string, string, Place['settings'], string[]]>([
  [
    'capital',
    'solvency',
    {},
    [
      'asset-allocation',
      'reported-solvency-ratios',
      'solvency-against-srisk',
      'solvency-barrier',
      'solvency-by-firm',
      'solvency-over-time',
      'solvency-firms',
    ],
  ],
  [
    'connections',
    'spillovers',
    { spillover: { between: 'firm', window: 60 } },
    ['total-spillover', 'directional-spillovers', 'spillover-network', 'spillover-table'],
  ],
  ['drivers', 'models', {}, ['coefficient-plot', 'regression-table-1', 'regression-table-2', 'regression-table-3']],
  [
    'portfolio',
    '',
    {},
    ['profit-and-loss', 'lcvar-parts', 'back-tests', 'first-tree', 'copula-families', 'tail-dependence'],
  ],
  ['connections', 'factor', {}, ['common-factor', 'variance-explained', 'shortfall-comovement']],
  ['connections', 'correlations', {}, ['correlation-map']],
  ['connections', 'pcas', {}, ['pcas-by-firm', 'pcas-over-time']],
])('%s, %s: no figure waits for a worker or comes out as a mere message', async (id, tab, settings, names) => {
  const place = { ...START, view: id, options: { [id]: tab }, settings: { ...START.settings, ...settings } };
  const { figures } = await rendered(VIEWS.find((view) => view.id === id) as View, place);
  const finished = figures.filter(({ chart, provisional }) => typeof chart !== 'string' && !provisional);
  expect(finished.map(({ name }) => name).sort()).toEqual(names.toSorted());
});
