import assert from 'node:assert/strict';
import { it } from 'node:test';
import { currentStop } from '../../src/session/session';
import { SessionState } from '../../src/session/session-state';

function session() {
  const state = new SessionState();
  const causes = [];
  let seq = 0;
  state.onDisturbed((cause) => causes.push(cause));
  const exchange = (command, args = {}, response = {}) => {
    state.observe({ type: 'request', seq: ++seq, command, arguments: args });
    state.observe({ type: 'response', request_seq: seq, command, success: true, ...response });
  };
  const event = (name, body = {}) => state.observe({ type: 'event', event: name, body });
  return { state, causes, exchange, event };
}

it('knows the capabilities, and counts the stops', () => {
  const { state, exchange, event } = session();
  exchange('initialize', {}, { body: { supportsReadMemoryRequest: true } });
  assert.deepEqual(state.capabilities, { supportsReadMemoryRequest: true });
  assert.throws(() => currentStop(state), /is running/);
  event('stopped', { threadId: 7 });
  exchange('next');
  assert.throws(() => currentStop(state), /is running/);
  event('stopped', { threadId: 8 });
  assert.deepEqual([currentStop(state).number, currentStop(state).threadId], [2, 8]);
  exchange('disconnect');
  assert.throws(() => currentStop(state), /has ended/);
});

it('stays at its stop when a step is refused or memory is written, and tells of the write', () => {
  const { state, causes, exchange, event } = session();
  event('stopped');
  const { stop } = state;
  exchange('stepBack', {}, { success: false });
  causes.length = 0;
  exchange('evaluate', { expression: 'caller' });
  exchange('setVariable');
  exchange('evaluate', { expression: ' call f()' });
  assert.equal(state.stop, stop);
  assert.deepEqual(causes, ['a variable was changed', 'a function was called']);
});

it('forgets what it knows of the binary at a restart', () => {
  const { state, exchange } = session();
  const { process } = state;
  exchange('continue');
  assert.equal(state.process, process);
  exchange('restart');
  assert.notEqual(state.process, process);
});

it('is at its stop again when a restart succeeds and then fails, but not if the program ran', () => {
  const { state, exchange, event } = session();
  const fail = (request_seq) =>
    state.observe({ type: 'response', request_seq, command: 'restart', success: false });
  event('stopped');
  const { stop } = state;
  exchange('restart');
  assert.throws(() => currentStop(state), /is running/);
  fail(1);
  assert.equal(currentStop(state), stop);
  exchange('continue');
  exchange('restart');
  fail(3);
  exchange('next', {}, { success: false });
  assert.throws(() => currentStop(state), /is running/);
});
