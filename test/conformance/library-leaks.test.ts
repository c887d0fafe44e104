// The first screen of what is big, in a service that leaks through real libraries.

import assert from 'node:assert/strict';
import { it } from 'node:test';
import { build } from '../support/go';
import { heapAnswer, WHOLE } from '../support/heap';
import { FLAGS } from '../support/literals';
import { servicesIn } from '../support/services';
import { started } from '../support/source-trees';

it('leads with the two leaks of a service', async (t) => {
  const debuggee = await started(t, build(servicesIn('leaks'), 'leaks', FLAGS));
  const { data, report } = await heapAnswer(debuggee, WHOLE);
  const screen = report.split('\n').slice(0, 10).join('\n');
  assert.match(screen, /12\.5 MiB {2}\.recent \(200\)\n.* len 12, of strings of 64 KiB/);
  assert.match(
    screen,
    /6\.\d MiB {2}base\.\(\*context\.cancelCtx\)\.children \(200\).*\n.*\.val\.\(\[\]uint8\)/,
  );
  assert.ok(data.UnknownBytes < data.Bytes / 100, `${data.UnknownBytes} bytes have no type`);
});
