// A read for one text in `brief` leaves out what lies behind a library's internals, and gives the same text.

import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { inspect } from '../../src/inspect/inspect';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { sharedBuild } from '../support/go';

const EXPRESSIONS = [
  'app',
  '*app',
  'app.Context',
  'app.Client',
  'server',
  'listeners',
  'servers',
  'failure',
  'leak',
  'app, server',
];

describe("a library's internals in brief", () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(sharedBuild('internals'))));
  after(() => debuggee.close());

  async function written(expression, isForOneText, choices = {}) {
    const settings = withDefaults({ style: 'brief', ...choices });
    const value = await inspect(debuggee.target(expression), settings, { isForOneText });
    const { text, complete, notes, snapshot } = await value.render(settings);
    return { value, size: snapshot.size, shown: { text, complete, notes } };
  }

  it('are not followed', async () => {
    const [short, whole] = [await written('app', true), await written('app', false)];
    assert.ok(short.size + 1000 < whole.size, `${short.size} values against ${whole.size}`);
  });

  for (const choices of [{}, { maxLines: 6 }, { methods: 'off' }, { redact: ['password'] }])
    it(`give the text of a whole read, with ${JSON.stringify(choices)}`, async () => {
      for (const expression of EXPRESSIONS)
        assert.deepEqual(
          (await written(expression, true, choices)).shown,
          (await written(expression, false, choices)).shown,
        );
    });

  it('are read for a method that needs them', async () => {
    assert.match((await written('listeners', true)).shown.text, /listening on :8080/);
  });

  it('give up their secrets, which are then masked elsewhere', async () => {
    const { shown } = await written('leak', true, { redact: ['password'] });
    assert.match(shown.text, /"saw <redacted>"/);
  });

  it('are there for any other style', async () => {
    const { value } = await written('app', true);
    assert.match((await value.render(withDefaults({}))).text, /deep inside/);
  });
});
