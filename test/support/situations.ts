import assert from 'node:assert/strict';
import { Debuggee } from './debuggee';
import { frameAtStop } from '../../src/cli/frames';

const FIELDS = 'Name:tea Tags:map[a:0.5] Err:<*>cold';
/** An optimised build has lost a part of the variable, or has no such variable at all. */
const DROPPED =
  /<unreadable: (zero, or )?optimised away>|^Cannot read \w+: (could not find symbol value for|could not find loclist entry)/;
const ITEM = `<*>{${FIELDS} Next:<*><shown>}`;

/** Reads each stop of the program `situations`. An optimised build may have dropped a value. */
export async function assertSituations(t, binary, { isOptimised = false, ...options } = {}) {
  const debuggee = await Debuggee.start(binary, options);
  t.after(() => debuggee.close());
  const shows = async (expression, expected) => {
    const choices = { style: '+v', pointerAddresses: false };
    const outcome = await debuggee.document(expression, choices).catch((error) => error);
    if (isOptimised && !outcome.complete) assert.match(outcome.text ?? outcome.message, DROPPED);
    else assert.equal(outcome.text ?? outcome.message, expected);
  };
  await shows('pairs', `[{Key:7 Value:{${FIELDS} Next:${ITEM}}}]`);
  assert.equal(await debuggee.text('kept', { style: '+v', pointerAddresses: false }), `[${ITEM}]`);
  await debuggee.continue();
  await shows('count', '42');
  await shows('item', ITEM);
  await debuggee.continue();
  debuggee.frameId = (await frameAtStop(debuggee.connection, debuggee.state.stop.threadId)).id;
  await shows('item', ITEM);
  await shows('runtime.curg._panic.arg', ITEM);
}
