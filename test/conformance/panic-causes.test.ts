// A cause is named without "probably" only where nothing has changed since the part that has failed.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { Debuggee } from '../support/debuggee';
import { GO_PROGRAMS, sharedBuild } from '../support/go';
import { askWhy } from '../support/real-steps';

const source = readFileSync(path.join(GO_PROGRAMS, 'causes/main.go'), 'utf8');

for (const [, name, cause] of source.matchAll(/^\t"(.+)": func[^]*? \/\/ (.+)$/gm))
  it(`names the cause of a panic: ${name}`, async (t) => {
    const program = { kind: 'launch', target: sharedBuild('causes'), args: [name] };
    const debuggee = await Debuggee.start(program);
    t.after(() => debuggee.close());
    const answer = await askWhy(debuggee, '', { isAhead: true });
    assert.equal(answer.Cause || 'unknown', cause, JSON.stringify(answer));
  });

it('warns that the variables of a function with no frame are misplaced', async (t) => {
  for (const [name, warnings] of [
    ['no frame', 1],
    ['embedded', 0],
  ]) {
    const debuggee = await Debuggee.start({
      kind: 'launch',
      target: sharedBuild('causes'),
      args: [name],
    });
    t.after(() => debuggee.close());
    const { notes } = await debuggee.document('i');
    assert.equal(notes.filter((note) => /not to be trusted/.test(note)).length, warnings, name);
  }
});
