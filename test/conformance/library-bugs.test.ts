// A bug is put into each of five libraries. The trace of a call must show its line with the values that give it away.

import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { Debuggee } from '../support/debuggee';
import { buildWithBugs } from '../support/library-bugs';
import { agentToolsOn } from '../support/outputs';

const CASES = {
  'a loop that ends early, in robfig/cron': [
    { expression: 'nextRun("0-30/15 * * * *", now)', traceInto: ['cron'], openCalls: ['getBits'] },
    /getBits\(min: 0, max: 30, step: 15\)[^]*i < max; i \+= step {2}→ 2 turns/,
  ],
  'a condition turned round, in x/mod': [
    { expression: 'semver.Compare("v1.0.0-rc.10", "v1.0.0-rc.9")' },
    /if !ix {2}→ false\n.*if dx < dy {2}→ true, as dx = "10", dy = "9"/,
  ],
  'a wrong argument, in golang-lru': [
    { expression: 'keysKept()', traceInto: ['lru'], openCalls: ['Get'] },
    /LRU\.Get\(.*key: "a"\)[^]*MoveToFront\(.*Key: "b"/,
  ],
  'a bound that is one off, in ini': [
    {
      expression: 'greeting("[app]\\ngreeting = \\"hello\\"\\n")',
      traceInto: ['ini'],
      openCalls: ['readValue'],
    },
    /line = line\[1 : len\(line\)-2\] {2}→ line = "hell"/,
  ],
  'a conversion that loses bits, in yaml': [
    {
      expression: 'limitsIn("max_bytes: 0x400")',
      traceInto: ['yaml'],
      openCalls: ['^resolve$'],
      maxLines: 300,
    },
    /intv = 1024\n.*return intTag, int\(uint8\(intv\)\) {2}→ .*out = 0/,
  ],
};

describe('the trace of a call shows', () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(buildWithBugs())));
  after(() => debuggee.close());
  for (const [name, [input, telling]] of Object.entries(CASES))
    it(name, async () =>
      assert.match(await agentToolsOn(debuggee).call('spew_why', input), telling),
    );
});
