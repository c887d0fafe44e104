import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { it } from 'node:test';
import { Connection } from '../../src/cli/connection';
import { frame, MessageReader } from '../../src/cli/framing';

/** Feeds a text to a reader in chunks of `size` bytes, and returns the messages that it finds. */
function read(text, size = Infinity) {
  const messages = [];
  const reader = new MessageReader((json) => messages.push(JSON.parse(json)));
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += size) reader.push(bytes.subarray(at, at + size));
  return messages;
}

/** Connects to a server that calls `answer` with its socket when the first request arrives. */
async function connectTo(t, answer) {
  const server = createServer((socket) => socket.once('data', () => answer(socket)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const socket = connect(server.address().port, '127.0.0.1');
  t.after(() => (socket.destroy(), server.close()));
  await once(socket, 'connect');
  return new Connection(socket);
}

it('reads the same messages wherever the stream is split, even inside a character', () => {
  const messages = [{ text: 'é世界😀' }, {}, { text: 'Content-Length: 2\r\n\r\n{}' }];
  const stream = messages.map(frame).join('');
  for (let size = 1; size <= Buffer.byteLength(stream); size++)
    assert.deepEqual(read(stream, size), messages, `chunks of ${size}`);
});

it('counts the length in bytes', () => {
  assert.equal(frame({ a: '世' }), 'Content-Length: 11\r\n\r\n{"a":"世"}');
});

it('accepts other headers, and skips an empty message', () => {
  const stream = 'Content-Length: 0\r\n\r\nA: b\r\nContent-Length: 2\r\nC: d\r\n\r\n{}';
  assert.deepEqual(read(stream), [{}]);
});

it('copies a large message only once', (t) => {
  const concat = t.mock.method(Buffer, 'concat');
  const message = { data: 'x'.repeat(4 << 20) };
  assert.deepEqual(read(frame(message), 4096), [message]);
  assert.equal(concat.mock.callCount(), 1);
});

it('keeps little of a stream that has no header', (t) => {
  const concat = t.mock.method(Buffer, 'concat');
  assert.deepEqual(read('x'.repeat(1 << 20), 4096), []);
  assert.ok(concat.mock.calls.every(({ result }) => result.length < 8192));
});

for (const [peer, reply] of Object.entries({
  'a web server': 'HTTP/1.1 400 Bad Request\r\nContent-Length: 6\r\n\r\n<html>',
  'a web server that answers in JSON': 'HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\nnull',
  'an SSH server': 'SSH-2.0-OpenSSH_9.2\r\n',
}))
  it(`says that ${peer} is not Delve`, async (t) => {
    const connection = await connectTo(t, (socket) => socket.end(reply));
    await assert.rejects(connection.initialize(), /does not answer as Delve/);
  });

it('fails a pending request when the connection is reset', async (t) => {
  const connection = await connectTo(t, (socket) => socket.resetAndDestroy());
  const events = [];
  connection.onEvent = ({ event }) => events.push(event);
  await assert.rejects(connection.request('threads', {}), /Delve has quit/);
  assert.deepEqual(events, ['closed']);
});
