#!/usr/bin/env node
import { version } from '../../package.json';
import { InputError } from '../dataset/input-error';
import { addressLimit, nodeFlagsUnder } from './address-space';
import { writeToStdout } from './output';
import { ranWith } from './restart';

type Command = (args: string[]) => Promise<void>;

const COMMANDS = new Map<string, () => Promise<Command>>([
  ['serve', async () => (await import('./serve')).serve],
  ['run', async () => (await import('./run')).run],
  ['report', async () => (await import('./report')).report],
  ['inspect', async () => (await import('./inspect')).inspect],
  ['fit', async () => (await import('./fit')).fit],
  ['page', async () => (await import('./page')).page],
  ['convert', async () => (await import('./convert')).convert],
]);

async function main(args: string[]): Promise<void> {
  if (args[0] === 'help' || args.includes('--help') || args.includes('-h'))
    return writeToStdout(`${(await import('./help')).help()}\n`);
  if (args[0] === '--version') return writeToStdout(`${version}\n`);
  if (await ranWith(nodeFlagsUnder(addressLimit()))) return;
  const [name, ...rest] = args.length === 0 || args[0].startsWith('-') ? ['serve', ...args] : args;
  const command = await COMMANDS.get(name)?.();
  if (command) return command(rest);
  throw new InputError({
    place: `Command "${name}"`,
    cause: 'There is no such command.',
    remedy: `Choose from: ${[...COMMANDS.keys()].join(', ')}.`,
  });
}

function fail(error: NodeJS.ErrnoException): void {
  const badFlag = error.code?.startsWith?.('ERR_PARSE_ARGS');
  if (badFlag) console.error(`tailwatch: ${error.message.split(/\.\s/)[0]}. See "tailwatch --help".`);
  else if (error instanceof InputError) console.error(`tailwatch: ${error.message}`);
  else console.error(error);
  process.exitCode = badFlag || error instanceof InputError ? 2 : 1;
}

// Each write reports its own failure.
process.stdout.on('error', () => undefined);
// A log that nobody reads any more must not end the run.
process.stderr.on('error', () => undefined);
main(process.argv.slice(2)).catch(fail);
