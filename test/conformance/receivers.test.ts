import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { decodeGoString } from '../../src/go/strings';
import { build, workspace } from '../support/go';
import { assertSameText, checkAll, startWithOracle } from '../support/oracle';

const CALLING = { style: 'v', methods: 'call' };
const HAS_RUN = 'Methods were called, so the program has run a little since it was read.';
const aboutProgram = (notes) => notes.filter((note) => !note.startsWith('String not called'));

describe('calls on each kind of receiver', () => {
  let debuggee, cases, variants;
  before(async () => {
    const binary = build(workspace('receivers'), 'receivers');
    ({ debuggee, cases, variants } = await startWithOracle(binary));
  });
  after(() => debuggee?.close());

  /** Refuses each call after the first few, in the words of a Delve that cannot be had here. */
  function refuseCalls(t, allowed, cause) {
    debuggee.adapter = {
      request: (command, args) =>
        args.expression?.startsWith('call ') && allowed-- <= 0
          ? Promise.reject(new Error(`Unable to evaluate expression: ${cause}`))
          : debuggee.request(command, args),
    };
    t.after(() => (debuggee.adapter = debuggee.connection));
  }

  it('give what go-spew prints', async () => {
    const calling = variants.filter(({ Name }) => /^(spew|v) methods$/.test(Name));
    assert.equal(calling.length, 2);
    await checkAll(cases, async ({ Texts, expression }) => {
      for (const { Name, Settings } of calling) {
        const text = await debuggee.text(expression, { ...Settings, methods: 'call' });
        assertSameText(text, decodeGoString(Buffer.from(Texts[Name], 'base64')), Name);
      }
    });
  });

  it('reach a generic type', async () => {
    assert.equal(await debuggee.text('box', CALLING), 'box of 7');
  });

  it('take an error that holds a nil pointer for a failure', async () => {
    const marshalling = { style: 'json', methods: 'call', compact: true };
    assert.equal(await debuggee.text('silent', marshalling), '{"N":1}');
  });

  it('give the real reason whatever the type is called, and go on', async () => {
    const { text, notes } = await debuggee.document('a, b, c, colour', CALLING);
    const lines = text.split('\n');
    ['score', 'record', 'topmost'].forEach((name, index) =>
      assert.match(lines[index], RegExp(`^<String not called: .*main\\.${name}.*stack object`)),
    );
    assert.deepEqual([lines[3], aboutProgram(notes)], ['colour red', [HAS_RUN]]);
  });

  it('do not vouch for the program after a call that Delve gave up', async () => {
    assert.deepEqual(aboutProgram((await debuggee.document('a', CALLING)).notes), [
      'Delve gave up on a call, so the program may have run a little since it was read.',
    ]);
  });

  it('say one thing of the program if a later call is ruled out', async (t) => {
    refuseCalls(t, 1, 'selected goroutine not running');
    const { text, notes } = await debuggee.document('colour, a', CALLING);
    assert.match(text, /^colour red\n<String not called: the goroutine is not running>/);
    assert.deepEqual(aboutProgram(notes), [HAS_RUN]);
  });

  it('do not blame a core dump on a system where Delve makes no calls', async (t) => {
    refuseCalls(t, 0, 'backend does not support function calls');
    const { text, notes } = await debuggee.document('colour', CALLING);
    assert.equal(text, '<String not called: Delve cannot make calls on this system> red');
    assert.deepEqual(aboutProgram(notes), ['No code was run, and the program is as it was.']);
  });

  it('show one line of a panic in Delve', async (t) => {
    const panic = await debuggee
      .request('evaluate', {
        expression: 'call ch.String()',
        frameId: debuggee.frameId,
        context: 'watch',
      })
      .catch(({ message }) => message.replace('Unable to evaluate expression: ', ''));
    assert.match(panic, /\ngoroutine \d+/);
    refuseCalls(t, 0, panic);
    assert.equal(
      await debuggee.text('colour', CALLING),
      `<String not called: ${panic.split('\n')[0]}> red`,
    );
  });

  it("leave the user's text in a message as it is", async () => {
    for (const text of ["function calls not allowed without using 'call'", "found ')'"])
      await assert.rejects(debuggee.text(`*"${text}"`), ({ message }) =>
        message.endsWith(`${text}\\"" (string) can not be dereferenced.`),
      );
  });

  it("are made in a user's package that is called runtime", async () => {
    await debuggee.continue();
    assert.equal(
      await debuggee.text('local, main.colour', CALLING),
      "in the user's runtime\ncolour red",
    );
  });
});
