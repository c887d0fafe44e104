// A time zone that the program has not loaded yet. Go's own code chooses and parses it. These natives give it
// the program's `TZ`, and the zone files of this machine if those are the program's too.

import { existsSync, readFileSync, statSync } from 'node:fs';
import { fromBytes, toBytes } from '../../go/byte-text';
import { gapIn } from '../../snapshot/redact';
import { decline } from '../declined';
import { declineGap } from '../read';
import type { Aggregate } from '../runtime/data';
import { currentRun } from '../runtime/run';
import { elementsOf, sliceOver } from '../runtime/slices';
import { bytesOf } from '../runtime/text';
import type { Native, Natives } from './native';

const NOT_LOADED = 'the program has not loaded that time zone yet';
const ZONE_FILE_START = 'TZif';
const MAX_ZONE_BYTES = 1 << 20;
const MAX_VARIABLES = 100_000;

/** No file but a zone's is ever given to evaluated code. */
function zoneFile(file: string): string | undefined {
  try {
    const stats = statSync(file);
    const bytes =
      stats.isFile() && stats.size <= MAX_ZONE_BYTES ? readFileSync(file, 'latin1') : '';
    return bytes.startsWith(ZONE_FILE_START) ? bytes : undefined;
  } catch {
    return undefined;
  }
}

const loadLocation: Native = ([name, sources]) => {
  const run = currentRun();
  const { program } = run;
  if (!program.build.facts.sharesFiles)
    decline(`${NOT_LOADED}, and may not have the zone files of this machine`);
  // Go would go on to its later sources, and to data that is embedded in the program.
  const [folder] = elementsOf(sources);
  const file = fromBytes(folder ? `${folder}/${name}` : `${name}`);
  const bytes = zoneFile(file);
  if (bytes === undefined)
    return file === '/etc/localtime' && !existsSync(file)
      ? [null, program.functionCalled('errors.New')(['unknown time zone localtime'])]
      : decline(`${NOT_LOADED}, and Spew finds no file for it`);
  run.isLoadingZone = true;
  const parse = program.functionCalled('time.LoadLocationFromTZData');
  const loaded = parse([name, sliceOver(bytesOf(bytes))]) as Aggregate;
  run.isLoadingZone = false;
  return loaded[1] ? decline(`${NOT_LOADED}, and its file is damaged`) : loaded;
};

/** Go's own function reads every variable, and so would stop at one that is redacted. */
const getenv: Native = (args, { original }) => {
  const request = { kind: 'variable', name: { path: 'syscall', name: 'envs' } } as const;
  const list = currentRun().memory.snapshotOf(request, MAX_VARIABLES)?.root;
  if (list?.kind !== 'list' || list.gap) return original(args);
  const start = `${fromBytes(args[0] as string)}=`;
  if (!/^[^=]+=$/.test(start)) return ['', false];
  for (const entry of list.items) {
    const [text, gap] = [entry.kind === 'string' ? entry.text : '', gapIn(entry)];
    const hasOtherName = /^\w+=/.test(text) && !text.startsWith(start);
    if (gap && !hasOtherName) declineGap(gap);
    if (text.startsWith(start)) return [toBytes(text.slice(start.length)), true];
  }
  return ['', false];
};

/** A zone that is loaded keeps the part of it that holds now, which only saves time later. */
const now: Native = (args, { original }) =>
  currentRun().isLoadingZone ? [Math.floor(Date.now() / 1000), 0, 0] : original(args);

export const LOCAL_ZONE_NATIVES: Natives = {
  'time.initLocal': (args, { original }) =>
    currentRun().program.build.tags.has('windows')
      ? decline(`${NOT_LOADED}, and Spew cannot ask Windows for it`)
      : original(args),
  'time.loadLocation': loadLocation,
  'time.now': now,
  'time.runtimeNow': now,
  'syscall.Getenv': getenv,
};
