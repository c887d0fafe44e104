import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { renderPair } from '../../src/inspect/comparison';
import { visiblePart } from '../../src/inspect/redaction';
import { TextView } from '../../src/inspect/text-view';
import { rawText, wholeText } from '../../src/inspect/texts';
import { SETTINGS, STYLE_NAMES, withDefaults } from '../../src/settings/definitions';
import { DIFF_MODES } from '../../src/settings/diff-modes';
import { hasMaskedParts } from '../../src/snapshot/redact';
import * as go from '../support/go-types';
import {
  assign,
  cutShort,
  documentOf,
  make,
  pointer,
  snapshotOf,
  textOf,
  unread,
} from '../support/go-values';
import { diffOf, inspectionOf } from '../support/inspections';
import { background, syncMap, withValue } from '../support/library-values';
import { TOTAL_STYLES } from '../support/styles';

const SECRET = 'hunter2';
const redact = ['password'];

const Login = go.struct('main.Login', (self) => ({
  User: go.string,
  Password: go.string,
  Next: go.pointerTo(self),
}));
const Strings = go.mapOf(go.string, go.string);
const login = (Password = SECRET, User = 'ann') => make(Login, { User, Password });

/** Gives all that a panel shows of a value, which is its text and its hints. */
async function shown(subject, choices) {
  const { text, hints } = await documentOf(subject, choices);
  return [text, ...hints.texts].join('\n');
}

describe('a secret is masked, and its neighbour is not,', () => {
  const cycle = pointer(login());
  const places = {
    'in a field': login(),
    'behind a pointer in an interface in a slice': make(go.sliceOf(go.any), [pointer(login())]),
    'in a cycle': assign(cycle, { Next: cycle }),
    "under a map's key": make(Strings, { user: 'ann', 'db-PASSWORD': SECRET }),
    'under a key in an interface': make(go.mapOf(go.any, go.any), {
      user: 'ann',
      password: SECRET,
    }),
    "in a field of a map's key": make(go.mapOf(Login, go.int), [[login(), 1]]),
    'in a context': withValue(withValue(background, 'password', SECRET), 'user', 'ann'),
  };
  for (const [place, value] of Object.entries(places))
    it(`${place}, in every style`, async () => {
      for (const style of TOTAL_STYLES) {
        const plain = await shown(value, { style, unexported: true });
        const masked = await shown(value, { style, unexported: true, redact });
        assert.ok(plain.includes(SECRET), `${style}: ${plain}`);
        assert.ok(!masked.includes(SECRET), `${style}: ${masked}`);
        assert.match(masked, /ann/, `${style}: ${masked}`);
        assert.match(masked, /redacted/, `${style}: ${masked}`);
      }
    });
});

describe('a hint has the mark in place of a secret', () => {
  const Key = go.struct('main.Key', { Password: go.sliceOf(go.byte), Salt: go.sliceOf(go.byte) });
  const cases = {
    'in a context': [withValue(background, 'password', SECRET), ['"password": <redacted>']],
    'in a sync.Map': [
      syncMap({ password: SECRET, user: 'ann' }),
      ['map["password":<redacted> "user":"ann"]'],
    ],
    'in a channel': [
      make(go.chanOf(Login), { capacity: 1, queued: [login()] }),
      ['holds [{"ann" <redacted> <nil>}]'],
    ],
    'or is left out, for bytes': [make(Key, { Password: SECRET, Salt: 'pepper' }), ['"pepper"']],
  };
  for (const [name, [value, hints]] of Object.entries(cases))
    it(name, async () => {
      const hintsWith = async (choices) =>
        (await documentOf(value, { ...choices, contents: 'never' })).hints.texts;
      assert.ok((await hintsWith({})).join().includes(SECRET));
      assert.deepEqual(await hintsWith({ redact }), hints);
    });
});

describe('redaction', () => {
  const verb = { style: '+v', redact };

  it('masks the whole value if its expression names a secret', async () => {
    const textAs = (expression) =>
      textOf(snapshotOf(make(go.string, SECRET), { expression }), verb);
    for (const expression of ['login.Password', 'env["password"]', 'a.Passwords[0].Text'])
      assert.equal(await textAs(expression), '<redacted>', expression);
    assert.equal(await textAs('login.User'), SECRET);
  });

  it('masks the value under a key that was not read whole', async () => {
    for (const key of [cutShort(make(go.string, 'pass'), 8), unread(go.string)])
      assert.match(await textOf(make(Strings, [[key, SECRET]]), verb), /:<redacted>\]$/);
  });

  it('has a preset for the usual names', async () => {
    const names = ['Authorization', 'Cookie', 'X-Api-Key', 'access_token', 'passwd', 'Accept'];
    const headers = make(
      Strings,
      names.map((name) => [name, SECRET]),
    );
    const masked = JSON.parse(
      await textOf(headers, { style: 'json', redact: SETTINGS.redact.preset }),
    );
    assert.deepEqual(
      names.filter((name) => masked[name] === SECRET),
      ['Accept'],
    );
  });

  it('does not count as a cut', async () => {
    const { text, complete } = await documentOf(login(), verb);
    assert.deepEqual([text, complete], ['{User:ann Password:<redacted> Next:<nil>}', true]);
  });

  it('follows a change of the patterns on the same snapshot', async () => {
    const snapshot = snapshotOf(login());
    const textWith = (redact) => textOf(snapshot, { style: 'v', redact });
    assert.equal(await textWith(['password']), '{ann <redacted> <nil>}');
    assert.equal(await textWith(['user']), `{<redacted> ${SECRET} <nil>}`);
    assert.equal(await textWith([]), `{ann ${SECRET} <nil>}`);
  });

  it('keeps what is shared shared', async () => {
    const shared = pointer(login());
    const pair = make(go.sliceOf(shared.type), [shared, shared]);
    const { root } = await visiblePart(snapshotOf(pair), withDefaults({ redact }));
    assert.equal(root.items[0].target, root.items[1].target);
  });

  it('marks each holder of a secret, whose methods could give it away', async () => {
    const values = make(go.sliceOf(go.any), [pointer(login()), make(Strings, { user: 'ann' })]);
    const { root } = await visiblePart(snapshotOf(values), withDefaults({ redact }));
    assert.deepEqual([root, ...root.items].map(hasMaskedParts), [true, true, false]);
  });
});

describe('a copy', () => {
  const settings = withDefaults({ redact });

  it('of the whole value is redacted', async () => {
    const { text } = await wholeText(inspectionOf(snapshotOf(login())), 'v', settings);
    assert.equal(text, '{ann <redacted> <nil>}');
  });

  it('of a masked string is refused', async () => {
    const snapshot = snapshotOf(login());
    const document = await documentOf(snapshot, { redact });
    const view = new TextView(await visiblePart(snapshot, settings), document);
    const copy = (field) =>
      rawText(inspectionOf(snapshot), view.part(document.text.indexOf(field)), settings);
    assert.equal((await copy('User')).text, 'ann');
    await assert.rejects(copy('Password'), { message: 'v.Password is redacted.' });
  });
});

describe('a diff', () => {
  const diff = async (mode, values, choices) =>
    (
      await diffOf(
        mode,
        values.map((value) => inspectionOf(snapshotOf(value))),
        choices,
      )
    ).text;

  for (const mode of DIFF_MODES)
    it(`by ${mode} shows no secret of either side, in any style`, async () => {
      const before = make(go.sliceOf(Login), [login(`${SECRET}a`)]);
      const after = make(go.sliceOf(Login), [login(`${SECRET}b`, 'bob')]);
      for (const style of STYLE_NAMES) {
        assert.ok((await diff(mode, [before, after], { style })).includes(SECRET), style);
        const masked = await diff(mode, [before, after], { style, redact });
        assert.ok(masked.includes('bob') && !masked.includes(SECRET), `${style}: ${masked}`);
      }
    });

  it('does not tell whether a secret has changed', async () => {
    const marks = {
      lines: '<no difference in what is shown>',
      paths: 'v.Password: <not compared: redacted>',
    };
    for (const mode of DIFF_MODES)
      for (const other of ['a', 'b'])
        assert.equal(await diff(mode, [login('a'), login(other)], { redact }), marks[mode]);
  });

  it('masks the secret of an element that was added', async () => {
    const lists = [[], [login()]].map((items) => make(go.sliceOf(Login), items));
    assert.equal(
      await diff('paths', lists, { redact }),
      'v[0]: (missing) != {"ann" <redacted> <nil>}',
    );
  });

  it('has both texts redacted for a side-by-side editor', async () => {
    const pair = [login(), login(SECRET, 'bob')].map((value) => inspectionOf(snapshotOf(value)));
    const documents = await renderPair(pair, { style: 'v', redact });
    assert.deepEqual(
      documents.map(({ text }) => text),
      ['{ann <redacted> <nil>}', '{bob <redacted> <nil>}'],
    );
  });
});
