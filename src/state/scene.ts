import type { Remote } from 'comlink';
import { createContext, useContext } from 'react';
import type { StoreApi, UseBoundStore } from 'zustand';
import type { Results } from '../analyses/results';
import type { Outcome } from '../dataset/input-error';
import type { OpenProject } from '../project/project';
import type { Engine, JobSpec } from '../workers/engine';
import type { Place } from './url-codec';

/** Something to ask of a worker that has the dataset. */
export interface Call<Value> {
  /** As JSON, it tells this call from any other on the same data. */
  key: unknown;
  /** Only the latest reply of this kind is kept. */
  bulky?: boolean;
  ask(worker: Remote<Engine>): Promise<Value>;
}

/** A project and its finished figures, from the page's workers or the command line's. Asking again gives the same promise. */
export interface Supply {
  open: OpenProject;
  results(spec: JobSpec): Promise<Outcome<Results>>;
  reply<Value>(call: Call<Value>): Promise<Outcome<Value>>;
  fingerprint(): Promise<string>;
}

/** Stands in for the address and the stores while a view is rendered out of sight, to redraw a pinned figure. */
export interface Scene {
  place: Place;
  supply: Supply;
}

export const SceneContext = createContext<Scene | undefined>(undefined);

/** The store, whose hook reads the scene where there is one. */
export function orScene<State>(
  useStore: UseBoundStore<StoreApi<State>>,
  stateOf: (scene: Scene) => State,
): UseBoundStore<StoreApi<State>> {
  function useSlice(select = (state: State): unknown => state): unknown {
    const scene = useContext(SceneContext);
    const live = useStore(select);
    return scene ? select(stateOf(scene)) : live;
  }
  return Object.assign(useSlice, useStore) as UseBoundStore<StoreApi<State>>;
}
