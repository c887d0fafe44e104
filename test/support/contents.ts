// Checks of test/go/contents that hold for every release of Go.

import assert from 'node:assert/strict';
import path from 'node:path';
import { GO_PROGRAMS } from './go';
import { lineOf } from './source';

export const OPENED = { style: '+v', contents: 'always', pointerAddresses: false };
const CONFIG = '<*>{Name:live Password:hunter2 Next:<holds> <nil>}';
const waiter = (name) =>
  `goroutine N in main.${name} (main.go:${lineOf(path.join(GO_PROGRAMS, 'contents/main.go'), `// ${name}s`)})`;

/** Gives a text without what differs from run to run. */
export function steady(text) {
  return text.replace(/0x[\da-f]+/g, 'ADDRESS').replace(/goroutine \d+/g, 'goroutine N');
}

export async function assertHeld(debuggee, fields) {
  const wanted = {
    Hits: '<holds> 42',
    Ready: '<holds> true',
    Config: `<holds> ${CONFIG}`,
    NoConfig: '<holds> <nil>',
    Any: '<holds> [1 2]',
    Cache: '<holds> map[a:1 token:hunter2]',
    Unused: '<holds> map[]',
    Value: '<holds> map[x:1]',
    Field: '<holds> <*>0',
    Queue: '<holds> [first 2]',
    Ring: '<*><holds> [0 1 2]',
    Ctx: '<*><holds> {deadline:2096-10-02 07:06:40 +0000 UTC values:map[secret:hunter2 user:ann]}',
    Closure: 'ADDRESS <holds> {count:0 small:3 password:hunter2}',
    Method: `ADDRESS <holds> {receiver:${CONFIG}}`,
    Buffered: 'ADDRESS <holds> [3 4]',
    Asked: `ADDRESS <holds> {receivers:[${waiter('receive')}]}`,
    Offered: `ADDRESS <holds> {senders:[{goroutine:${waiter('send')} value:offer}]}`,
  };
  const [got, expected] = [{}, {}];
  for (const name of Object.keys(wanted).filter(fields)) {
    got[name] = steady(await debuggee.text(`held.${name}`, OPENED));
    expected[name] = wanted[name];
  }
  assert.deepEqual(got, expected);
}
