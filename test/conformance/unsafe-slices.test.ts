import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';

describe('a slice made with unsafe', () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(build(workspace('edges'), 'edges'))));
  after(() => debuggee?.close());

  it('is read to its length, with a warning, if its capacity is less', async () => {
    const { text, notes, complete } = await debuggee.document('uncapped, short', { style: 'v' });
    assert.deepEqual([text, complete], ['[56 32 98 121 116 101 115 33]\n[1 2 3]', true]);
    assert.match(notes.join('\n'), /^A slice is longer than its capacity[^\n]*$/);
  });

  it('ends where memory does, though Delve pads a short read as on macOS', async (t) => {
    let padded = 0;
    debuggee.state.process = {};
    debuggee.adapter = {
      async request(command, args) {
        const expression = args.expression?.replaceAll('runtime.usigactiont', 'runtime.g');
        const body = await debuggee.request(command, { ...args, expression });
        if (command !== 'readMemory') return body;
        const bytes = Buffer.from(body.data ?? '', 'base64');
        if (bytes.length === args.count) return body;
        // Only the last chunk of 64 KiB may be short, and it may not be empty.
        if (bytes.length <= Math.floor((args.count - 1) / 65536) * 65536) throw new Error('E08');
        padded++;
        return { ...body, data: Buffer.concat([bytes], args.count).toString('base64') };
      },
    };
    t.after(() => (debuggee.adapter = debuggee.connection));
    for (const name of ['small', 'large']) {
      const { snapshot, requests } = await debuggee.inspect(name);
      const { data, length, address, gap } = snapshot.root;
      assert.equal(data.length, length - 100);
      assert.equal(gap.detail, `no memory at 0x${(address + data.length).toString(16)}`);
      assert.deepEqual([data.indexOf(1), data.lastIndexOf(1)], [0, data.length / 2]);
      assert.ok(requests < 150, `${requests} requests`);
      t.diagnostic(`${name}: ${requests} requests`);
    }
    assert.ok(padded > 0);
  });
});
