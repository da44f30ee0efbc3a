import { build, type Plugin, type Rolldown } from 'vite';
import { forScriptElement } from './html.ts';
import { noticesFor } from './notices-plugin.ts';

const ID = 'virtual:handout';

async function compile(): Promise<string> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    define: { 'process.env.NODE_ENV': '"production"' },
    oxc: { jsx: { runtime: 'automatic', development: false } },
    build: { write: false, lib: { entry: 'src/ui/pack/handout.tsx', formats: ['iife'], name: 'handout' } },
  })) as Rolldown.RolldownOutput[];
  const notices = noticesFor(output[0].moduleIds).replaceAll('*/', '* /');
  const script = forScriptElement(`${output[0].code}\n/*\n${notices}*/`);
  const style = output
    .map((file) => (file.type === 'asset' && file.fileName.endsWith('.css') ? file.source : ''))
    .join('');
  return `export default ${JSON.stringify({ script, style })};`;
}

/** Builds the viewer that an exported HTML file carries, for the page, the command line and the tests alike. */
export function handoutPlugin(): Plugin {
  return {
    name: 'handout',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load: (id) => (id === `\0${ID}` ? compile() : undefined),
  };
}
