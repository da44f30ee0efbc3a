// Decides whether the page can start, and otherwise which of the messages in index.html shows.
// It is written for the oldest browsers, which would fail on the page's own code without a word.
(() => {
  var root = document.documentElement;
  // Chrome and Edge 116, Firefox 124 and Safari 17.4 are the first with this. They have all else that the page calls.
  var isRecent = typeof AbortSignal === 'function' && typeof AbortSignal.any === 'function';
  if (!isRecent) root.setAttribute('data-start', 'old-browser');
  // In the one file this script is inline, and has no address.
  else if (location.protocol !== 'file:' || !document.currentScript.src) root.setAttribute('data-start', 'loading');
  window.addEventListener('load', () => {
    if (root.getAttribute('data-start') === 'loading') root.setAttribute('data-start', 'failed');
  });
})();
