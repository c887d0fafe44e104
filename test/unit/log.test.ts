import assert from 'node:assert/strict';
import { it } from 'node:test';
import { logFailure, logInfo, logTiming, sendLogTo } from '../../src/base/log';
import { int } from '../support/go-types';
import { make, snapshotOf, textOf } from '../support/go-values';

class ReadError extends Error {}

function openLog() {
  const log = { info: [], error: [] };
  sendLogTo({ info: (line) => log.info.push(line), error: (line) => log.error.push(line) });
  return log;
}

function failureLines(error): string[] {
  const log = openLog();
  logFailure(error);
  assert.deepEqual([log.info.length, log.error.length], [0, 1]);
  return log.error[0].split('\n');
}

function failToRead(message, options?) {
  return new ReadError(message, options);
}

const isFrame = (line) => line.startsWith('    at ');

it("logs a failure's class and frames, and no line of its message", () => {
  for (const message of [
    'hunter2',
    '',
    'at\nhunter2',
    'no\n    at hunter2 (main.go:1:1)',
    '\n    at hunter2\n',
  ]) {
    const [heading, ...frames] = failureLines(failToRead(message));
    assert.equal(heading, 'Failed with ReadError');
    assert.match(frames[0], /^ {4}at failToRead \(.*log\.test\.ts:\d+:\d+\)$/);
    assert.deepEqual(
      frames.filter((line) => !isFrame(line) || line.includes('hunter2')),
      [],
    );
  }
});

it('logs no frames if the message was replaced, as the old one cannot be told from them', () => {
  const error = failToRead('no\n    at hunter2');
  assert.match(error.stack, /hunter2/);
  error.message = 'Another message.';
  assert.deepEqual(failureLines(error), ['Failed with ReadError']);
});

it('logs each cause once, without its message', () => {
  const cause = new TypeError('hunter2');
  const error = failToRead('outer', { cause });
  cause.cause = error;
  const lines = failureLines(error);
  assert.deepEqual(
    lines.filter((line) => !isFrame(line)),
    ['Failed with ReadError', 'Caused by TypeError'],
  );
  assert.ok(isFrame(lines.at(-1)));
});

it('logs only the type of a thrown value that is no error', () => {
  assert.deepEqual(failureLines('hunter2'), ['Failed with a thrown string']);
  assert.deepEqual(failureLines({ message: 'hunter2' }), ['Failed with a thrown object']);
});

it('logs a timing in whole milliseconds', (test) => {
  test.mock.method(performance, 'now', () => 112.6);
  const log = openLog();
  logTiming('Read 3 values', 100);
  assert.deepEqual(log.info, ['Read 3 values, in 13 ms.']);
});

it('logs the writing of a text without the value or its expression', async () => {
  const log = openLog();
  await textOf(snapshotOf(make(int, 4711), { expression: 'pin' }), { style: 'v' });
  assert.match(log.info.join('\n'), /^Wrote 4 characters in the style v, in \d+ ms\.$/);
});

it('drops lines once the log is closed', () => {
  const log = openLog();
  logInfo('kept');
  sendLogTo(undefined);
  logInfo('dropped');
  logFailure(new Error());
  assert.deepEqual(log, { info: ['kept'], error: [] });
});
