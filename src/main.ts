import { takeHeadStart } from './state/head-start';

// The data is on its way while the views' code is still loading.
takeHeadStart();
const started = import('./state/start').then(({ start }) => void start());
void import('./views/shell/mount').then(({ mount }) => started.then(mount));
