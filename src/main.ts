import { takeHeadStart } from './state/head-start';

/** Its `start` comes from public/browser-check.js, and chooses among the messages in index.html. */
const { dataset } = document.documentElement;

async function open(): Promise<void> {
  dataset.start = 'started';
  // The data is on its way while the views' code is still loading.
  takeHeadStart();
  const started = import('./state/start').then(({ start }) => void start());
  const [{ mount }] = await Promise.all([import('./views/shell/mount'), started]);
  mount();
  for (const message of document.querySelectorAll('.cannot-start')) message.remove();
}

if (dataset.start !== 'old-browser') {
  open().catch((error: unknown) => {
    dataset.start = 'failed';
    throw error;
  });
}
