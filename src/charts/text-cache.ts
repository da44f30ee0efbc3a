import LRU from 'zrender/lib/core/LRU.js';

// ECharts caches the width of each text in a plain object. Under a name that every object has, such as "__proto__" or
// "constructor", it finds what is inherited, and then writes to it. A prefix keeps every key apart from those names.
const { get, put } = LRU.prototype;

LRU.prototype.get = function (key): unknown {
  return get.call(this, `:${key}`);
};

LRU.prototype.put = function (key, value): unknown {
  return put.call(this, `:${key}`, value);
};
