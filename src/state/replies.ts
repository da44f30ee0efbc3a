import { use, useContext, useEffect, useEffectEvent } from 'react';
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import type { Problem } from '../dataset/input-error';
import { withDataset } from '../workers/with-dataset';
import { problemFrom } from './notices';
import { questionPool } from './pools';
import { type Call, SceneContext } from './scene';
import { useWorkspace } from './workspace';

/** Empty while the worker is at it. */
export interface Reply<Value> {
  value?: Value;
  problem?: Problem;
}

const MOST_KEPT = 200;
const PENDING = {};

/** By data and call, oldest first. */
const useStore = create<{ replies: ReadonlyMap<string, Reply<unknown> & Pick<Call<unknown>, 'bulky'>> }>(() => ({
  replies: new Map(),
}));

function publish(key: string, reply: Reply<unknown>, bulky?: boolean): void {
  useStore.setState(({ replies }) => {
    const kept = [...replies].filter(([, each]) => !(bulky && each.bulky)).slice(-MOST_KEPT);
    return { replies: new Map(kept).set(key, { ...reply, bulky }) };
  });
}

/** Calls on the open dataset, which a worker answers in the order given. */
export function useReplies<Value>(calls: Call<Value>[]): Reply<Value>[] {
  const scene = useContext(SceneContext);
  const dataset = useWorkspace((state) => state.open?.dataset);
  const data = useWorkspace((state) => state.open?.key);
  const keys = calls.map(({ key }) => JSON.stringify([data, key]));
  const send = useEffectEvent((signal: AbortSignal): void => {
    for (const [key, { ask, bulky }] of new Map(keys.map((each, i) => [each, calls[i]]))) {
      if (!dataset || useStore.getState().replies.get(key)?.value) continue;
      questionPool.run(withDataset(dataset, ask), signal).then(
        (value) => publish(key, { value }, bulky),
        (error: unknown) => signal.aborted || publish(key, { problem: problemFrom(error, 'The computation') }),
      );
    }
  });
  const asked = keys.join();
  useEffect(() => {
    const abort = new AbortController();
    if (asked) send(abort.signal);
    return () => abort.abort();
  }, [asked]);
  const live = useStore(useShallow(({ replies }) => keys.map((key) => (replies.get(key) ?? PENDING) as Reply<Value>)));
  return scene ? calls.map((call) => use(scene.supply.reply(call))) : live;
}
