import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { CaptureError } from '../../src/session/adapter';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { eventually } from '../support/eventually';
import { sharedBuild, workspace } from '../support/go';
import { scripted } from '../support/scripted-adapter';

describe('an adapter that goes wrong', () => {
  const SUBJECT = 'small, byName["item 7"], items[:3], 1 + 1';
  let debuggee, right;
  before(async () => {
    debuggee = await Debuggee.start(sharedBuild('large'));
    right = await debuggee.text(SUBJECT);
  });
  after(() => debuggee?.close());

  /** Puts a scripted adapter in between, which passes Delve's answers through a change. */
  async function tamper(t, change) {
    debuggee.refuse();
    let answers = 0;
    debuggee.adapter = await scripted(t, async (command, args) =>
      change(await debuggee.request(command, args), answers++, command),
    );
  }

  it('is slow and answers out of order, and the value is the same', async (t) => {
    const whole = await debuggee.text('byName');
    await tamper(t, (body, number) => delay(12 - (number % 4) * 4, body));
    assert.equal(await debuggee.text('byName'), whole);
  });

  it('answers in the wrong shape, and the value is right, marked or refused', async (t) => {
    const junk = fc.constantFrom(1.5, true, [null], [{ name: 1 }], { length: 1 });
    const check = async (when, which, value) => {
      await tamper(t, (body, number) => {
        const keys = Object.keys(body);
        const key = keys[which % (keys.length + 1)];
        return number !== when ? body : key ? { ...body, [key]: value } : 'nonsense';
      });
      const outcome = await debuggee.document(SUBJECT).catch((error) => error);
      if (outcome instanceof Error) assert.ok(outcome instanceof CaptureError, outcome.stack);
      else if (outcome.complete) assert.equal(outcome.text, right);
    };
    await fc.assert(fc.asyncProperty(fc.nat(34), fc.nat(11), junk, check), {
      seed: 1,
      numRuns: 80,
      endOnFailure: true,
    });
  });

  it('falls silent, and the capture ends with one message', async (t) => {
    t.mock.timers.enable({ apis: ['setTimeout'] });
    await tamper(t, () => new Promise(() => t.mock.timers.tick(30_000)));
    await assert.rejects(debuggee.inspect('small'), /the debugger stopped answering/);
    t.mock.timers.reset();
    debuggee.refuse();
    assert.equal(await debuggee.text(SUBJECT), right);
  });

  it('dies, and what was read is kept and marked', async (t) => {
    let reads = 0;
    await tamper(t, async (body, _, command) => {
      if (command === 'readMemory' && ++reads === 10) {
        debuggee.process.signal('SIGKILL');
        await once(debuggee.connection.socket, 'close');
      }
      return body;
    });
    const { text, complete } = await debuggee.document('list', { indent: '' });
    assert.match(text, /N: \(int\) 99999,[^]*<not read: the (debug session|program) ended>/);
    assert.ok(!complete);
  });
});

describe('a program that goes away in the middle of a read', () => {
  /** Reads the list, and does something as the tenth read of memory goes out. */
  async function readDuring(debuggee, action) {
    let reads = 0;
    debuggee.adapter = {
      async request(command, args) {
        if (command === 'readMemory' && ++reads === 10) await action();
        return debuggee.request(command, args);
      },
    };
    const inspected = await debuggee.inspect('list');
    debuggee.adapter = debuggee.connection;
    const { text, complete } = await inspected.render(withDefaults({ indent: '' }));
    assert.ok(!complete);
    return text;
  }

  it('is killed, and what was read is kept and marked', async (t) => {
    const debuggee = await Debuggee.start(sharedBuild('large'));
    t.after(() => debuggee.close());
    const kill = () => {
      process.kill(debuggee.connection.programId, 'SIGKILL');
      const args = {
        expression: 'runtime.buildVersion',
        frameId: debuggee.frameId,
        context: 'watch',
      };
      return eventually(async () => {
        const { result = '' } = await debuggee.request('evaluate', args).catch(() => ({}));
        assert.doesNotMatch(result, /go1/, 'its memory is gone');
      });
    };
    assert.match(await readDuring(debuggee, kill), /N: \(int\) 99999,[^]*<(unreadable|not read): /);
  });

  it('restarts as another binary, whose types are learned anew', async (t) => {
    const source = path.join(workspace('faults-restart'), 'large', 'main.go');
    const debuggee = await Debuggee.start(path.dirname(source));
    t.after(() => debuggee.close());
    assert.match(await debuggee.text('small', { style: '+v' }), /^{ID:1 Name: Score:0}/);
    writeFileSync(source, readFileSync(source, 'utf8').replace('Score float64', 'Grade float64'));
    const restart = () => debuggee.request('restart', {});
    assert.match(await readDuring(debuggee, restart), /<not read: the program resumed>/);
    await debuggee.request('configurationDone', {});
    debuggee.frameId = (await debuggee.launcher.awaitBreakpoint()).frame.id;
    assert.match(await debuggee.text('small', { style: '+v' }), /^{ID:1 Name: Grade:0}/);
  });
});
