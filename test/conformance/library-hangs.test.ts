// The first lines of the report on goroutines that are stuck inside real libraries.

import assert from 'node:assert/strict';
import { it } from 'node:test';
import { build } from '../support/go';
import { goroutinesOf } from '../support/goroutines';
import { FLAGS } from '../support/literals';
import { servicesIn } from '../support/services';
import { started } from '../support/source-trees';

it('leads to the cause of a hang in a library', async (t) => {
  const debuggee = await started(t, build(servicesIn('hangs'), 'hangs', FLAGS));
  const { data, report } = await goroutinesOf(debuggee);
  const heads = report.split('\n').filter((line) => /^(\S| {2}\d+ with)/.test(line));
  const expected = [
    /^deadlock: 1 goroutine waits for itself$/,
    /^ +(\d+) withLog\.func1\(.* waits for l\.\w+ via logger\.Print, held by \1$/,
    /^deadlock: 1 goroutine waits for itself$/,
    /^ +(\d+) withSlog\.func1\(.* waits for h\.mu via logger\.Warn, held by \1$/,
    // Zap embeds its mutex, so other packages could unlock it.
    /^probable deadlock: 1 goroutine waits for itself$/,
    /^ +(\d+) withZap\.func1\(.* via logger\.Warn, probably held by \1$/,
    /^\d+ \(\*shop\)\.ServeHTTP.* a free connection of the pool via s\.db\.Exec; it holds up 3 goroutines$/,
    /^3 × waits for s\.mu, held by \d+, main\.go:\d+, started by http\./,
  ];
  // The two proven deadlocks come in the order of their goroutines' ids.
  for (const line of expected)
    assert.ok(
      heads.slice(0, expected.length).some((head) => line.test(head)),
      `${line} in\n${report}`,
    );
  assert.equal(data.Deadlocks.length, 3);
  assert.match(report, /main\.\(\*shipper\)\.Write main\.go/);
});
