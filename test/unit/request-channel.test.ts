import assert from 'node:assert/strict';
import { it } from 'node:test';
import { RequestChannel } from '../../src/session/request-channel';

it("waits on while the debugger answers the editor's requests", async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  let answers = 0;
  const channel = new RequestChannel({ request: () => new Promise(() => {}) }, () => answers);
  const request = channel.request('scopes', {});
  answers++;
  t.mock.timers.tick(30_000);
  assert.equal(channel.ending, undefined);
  t.mock.timers.tick(30_000);
  await assert.rejects(request, /the debugger stopped answering/);
});
