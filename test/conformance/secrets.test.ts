// Secrets are planted in real values, and looked for in everything that Spew makes of those.

import assert from 'node:assert/strict';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { inspect } from '../../src/inspect/inspect';
import { openFile, saveFile } from '../../src/inspect/saving/files';
import { freeze } from '../../src/inspect/saving/freezing';
import { withDefaults } from '../../src/settings/definitions';
import { COMMON_SECRETS } from '../../src/settings/secret-patterns';
import { commandIn } from '../support/cli';
import { click, rowsUnder } from '../support/clicks';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { agentToolsOn, answersOf, outputsOf } from '../support/outputs';
import { plantedSecrets, reveals } from '../support/planted-secrets';

const SEED = Number(process.env.SEED ?? 1);
const MASKING = { redact: COMMON_SECRETS };
const { source, plants } = plantedSecrets(SEED);
const folder = workspace('secrets', { 'secrets/planted.go': source });
const binary = build(folder, 'secrets');

let debuggee;
before(async () => (debuggee = await Debuggee.start(binary)));
after(() => debuggee?.close());

const read = (subject, choices = {}) => inspect(debuggee.target(subject), withDefaults(choices));
const textOf = async (inspection, choices) =>
  (
    await inspection.render(withDefaults({ style: 'brief', maxLines: 0, ...choices }))
  ).text.trimEnd();
const shown = async (expression, choices = MASKING) =>
  textOf(await read(expression, choices), choices);

async function assertHidden(outputs, secrets, label) {
  for await (const [name, text] of outputs)
    for (const secret of secrets)
      assert.ok(
        !reveals(text, secret),
        `${label} shows ${secret} in ${name}:\n${text.slice(0, 1500)}`,
      );
}

async function reopened(inspection, choices = {}) {
  const file = path.join(folder, 'saved.spew');
  await saveFile(file, [await freeze(inspection, withDefaults(choices))]);
  return (await openFile(file))[0];
}

describe(`secrets planted with the seed ${SEED}`, () => {
  for (const { name, value, secret, open, expressions } of plants)
    it(`are in no output: ${value.slice(0, 90)}`, async () => {
      const other = await read('word');
      assert.ok(reveals(await shown(name, { style: 'go' }), secret) || /Ctx|context/.test(value));
      assert.ok(
        reveals(await shown(name, { ...MASKING, style: 'go' }), open),
        'The rest is shown.',
      );
      const tools = agentToolsOn(debuggee);
      for (const expression of [name, ...expressions]) {
        // A call that would read a secret is refused.
        const outputs = await read(expression, MASKING).then(
          (masked) => outputsOf(masked, MASKING, other),
          ({ message }) => (assert.match(message, /redacted/), [['an error', message]]),
        );
        await assertHidden(outputs, [secret], expression);
        await assertHidden(answersOf(tools, expression), [secret], expression);
        await assertHidden(answersOf(agentToolsOn(debuggee), expression), [secret], expression);

        // Here the patterns come after the value has been read, shown and saved.
        const plain = await read(expression);
        await textOf(plain);
        for (const earlier of [plain, await reopened(plain)])
          await assertHidden(
            outputsOf(earlier, MASKING, other),
            [secret],
            `Earlier, ${expression}`,
          );
      }
    });

  it('are in no output of all locals', async () => {
    const locals = await read({ expression: '', locals: true }, MASKING);
    const secrets = plants.map(({ secret }) => secret);
    await assertHidden(outputsOf(locals, MASKING, await read('word')), secrets, 'All locals');
  });

  it('are in no row of Variables that is clicked', async () => {
    const [locals] = (await debuggee.request('scopes', { frameId: debuggee.frameId })).scopes;
    const rows = (await rowsUnder(debuggee, locals)).map((row) => [row, locals, row.name]);
    let masks = 0;
    for (const [row, holder, place] of rows) {
      const text = await textOf(await click(debuggee, row, holder.variablesReference), MASKING);
      masks += Number(text.includes('<redacted>'));
      // A row of an echo is read without the secret that it repeats.
      if (!/ > (Log|Buffer)\b/.test(place))
        await assertHidden(
          [[place, text]],
          plants.map(({ secret }) => secret),
          'A click',
        );
      if (row.variablesReference && !/^\[\]uint8|RawMessage|^json/.test(row.type))
        for (const inner of await rowsUnder(debuggee, row))
          rows.push([inner, row, `${place} > ${inner.name}`]);
    }
    assert.ok(masks > plants.length * 2, `${masks} clicks had a mask.`);
  });
});

describe("a service's secrets", () => {
  before(() => debuggee.continue());

  it("are masked in a request's headers, and in the buffer that those were read from", async () => {
    const secrets = ['hushbearer123', 'hushcookie123'];
    const plain = await shown('request', { style: 'spew', maxSize: 0 });
    assert.match(plain, /\|POST \/ HTTP/);
    const masked = await read('request', MASKING);
    await assertHidden(
      outputsOf(masked, { ...MASKING, maxSize: 0 }, await read('key')),
      secrets,
      'request',
    );
    assert.match(await textOf(masked, { ...MASKING, style: 'spew', maxSize: 0 }), /\|POST \/ HTTP/);
  });

  it('are masked however they are reached', async () => {
    for (const expression of [
      'app.V',
      'app.Token.V',
      'app.Login.P',
      'm[`token`]',
      'm[ "token" ]',
      'm[key]',
    ])
      assert.match(await shown(expression), /^(string\()?<redacted>\)?$/, expression);
    assert.equal(await shown('m["name"]'), '"open"');
    const wire = JSON.parse(await shown('app', { ...MASKING, style: 'wire' }));
    assert.deepEqual(wire.Login, { user: 'ann', password: { $redacted: 'redacted' } });
    assert.deepEqual(wire.Raw, { user: 'bob', password: '<redacted>' });
  });

  it('are masked by a path, and nothing beside them', async () => {
    const choices = { redact: ['DB.Password'] };
    for (const expression of ['app', 'app.DB', 'app.DB.Password'])
      assert.doesNotMatch(await shown(expression, choices), /hushdatabase/, expression);
    assert.match(await shown('app', choices), /hushcache123/);
  });

  it('leave a saved text that had read a package variable, once a pattern names that', async () => {
    const saved = await reopened(await read('client, shade'));
    assert.match(await textOf(saved, {}), /7 with hushphrase1/);
    const choices = { redact: ['passphrase'] };
    await assertHidden(outputsOf(saved, choices, await read('key')), ['hushphrase1'], 'client');
    assert.match(await textOf(saved, choices), /dark/);
    assert.match(await textOf(saved, { redact: ['cookie'] }), /7 with hushphrase1/);
  });

  it("give the reason where a call's earlier result is masked whole", async () => {
    const { text, notes } = await (await read('app.Greeting()')).render(withDefaults(MASKING));
    assert.match(text, /<redacted>/);
    assert.match(notes.join(), /worked out before a pattern was added/);
    assert.equal(await shown('app.Greeting()'), '"hello shop"');
  });

  it("are all that an agent's defaults hide in a parser", async () => {
    const tools = agentToolsOn(debuggee);
    const show = async (expression) =>
      (await tools.call('spew_show', { expression })).split('\n')[1];
    assert.match(await show('p.Tokens'), /Type: TokenPlus, Text: "\+"/);
    assert.equal(await show('next.Type == TokenPlus'), 'true');
    assert.equal(await show('MaxTokens'), '64');
    assert.equal(await show('len(p.Tokens)'), '2');
    assert.equal(await show('isTokenTable[next.Text[0]] && true'), 'true');
    assert.match(
      await tools.call('spew_show', { expression: 'p' }),
      /Tokens: \[.*TokenCount: 2,\s+HasPassword: true,\s+AccessToken: <redacted>/s,
    );
    await assert.rejects(
      show('p.AccessToken'),
      /AccessToken is redacted, as its name suggests a secret/,
    );
  });
});

describe('patterns on the command line', () => {
  const { spew, fails } = commandIn(folder);
  const file = path.join(folder, 'app.spew');
  before(async () => saveFile(file, [await freeze(await read('app'), withDefaults({}))]));

  for (const typed of [
    ['password,token'],
    ['password', 'token'],
    ['/password/i', "['token']"],
    ['[“password”, “token”,]'],
  ])
    it(`mask what was meant: ${typed.join(' and ')}`, async () => {
      const flags = typed.flatMap((each) => ['--set', `redact=${each}`]);
      const { stdout } = await spew(['--open', file, '--style', 'brief', ...flags]);
      assert.doesNotMatch(stdout, /hush/);
      assert.match(stdout, /"shop".*"db\.internal"/s);
    });

  it('are refused with the cause where they are unclear', async () => {
    await fails(2, /redact.*a quote has no partner/, ['--open', file, '--set', 'redact="password']);
    await fails(2, /redact.*written \.\* here/, ['--open', file, '--set', 'redact=*secret*']);
  });
});
