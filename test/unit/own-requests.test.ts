import assert from 'node:assert/strict';
import { it } from 'node:test';
import { OwnRequests } from '../../src/extension/debug/own-requests';

/** Sends a request as the editor does, which numbers it and shows it to the tracker. */
function sent(seq) {
  const longWay = {};
  const adapter = new OwnRequests((command, args) => {
    adapter.noteRequest({ type: 'request', seq, command, arguments: args });
    return new Promise((resolve, reject) => Object.assign(longWay, { resolve, reject }));
  });
  return { adapter, longWay, answer: adapter.request('readMemory', { count: 3 }) };
}

const response = (seq, success, body) => ({ type: 'response', request_seq: seq, success, body });

it("takes its own answer from the tracker, and leaves the editor's alone", async () => {
  const { adapter, longWay, answer } = sent(7);
  const [others, own] = [response(6, true, { data: 'b2xk' }), response(7, true, { data: 'bmV3' })];
  adapter.takeAnswer(others);
  adapter.takeAnswer(own);
  longWay.resolve(own.body);
  assert.deepEqual(await answer, { data: 'bmV3' });
  assert.deepEqual([others.body, own.body], [{ data: 'b2xk' }, undefined]);
});

it("gives a refusal in the editor's words", async () => {
  const { adapter, longWay, answer } = sent(7);
  const refusal = response(7, false, { error: { format: 'no memory' } });
  adapter.takeAnswer(refusal);
  longWay.reject(new Error(refusal.body.error.format));
  await assert.rejects(answer, /no memory/);
});
