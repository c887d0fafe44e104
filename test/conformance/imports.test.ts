import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';

const ROOT = 'example.com/spewtest/imports';
const ONLY_INTEGERS = "Go's debug information has only a package's integer constants";

describe('a qualified name', () => {
  let debuggee, folder;
  const text = (expression) => debuggee.text(expression, { style: '+v' });
  const reads = async (expected) => {
    for (const [expression, value] of Object.entries(expected))
      assert.equal(await text(expression), value, expression);
  };
  const fails = (expression, reason) =>
    assert.rejects(text(expression), { message: `Cannot read ${expression}: ${reason}` });

  before(async () => {
    folder = workspace('imports');
    debuggee = await Debuggee.start(build(folder, 'imports'));
  });
  after(() => debuggee?.close());

  it("is read as the stopped file's imports have it", () =>
    reads({
      'conf.V': 'second',
      'other.V': 'first',
      'kit.V': 'kit',
      'own.ErrUnsupported': 'own',
      'Dotted.N': '5',
      'conf.Nil, conf.None': '<nil>\n<nil>',
      'conf.List[conf.Limit - 2].Second + len(other.V)': '7',
      'texts["conf.V"]': '1',
      'runtime.curg.goid': '1',
      'main.Width': '3',
    }));

  it('may be that of a type', () =>
    reads({
      'held.(conf.T)': '{Second:7}',
      '1 + boxes["k"].(*other.T).First': '9',
      '*(*other.T)(uintptr(&conf.List[0]))': '{First:2}',
    }));

  it('may have its path, dots and all', () =>
    reads({
      [`"${ROOT}/go-kit.v2".V`]: 'kit',
      [`"${ROOT}/go-kit%2ev2".V`]: 'kit',
      [`"${ROOT}/first/conf".V`]: 'first',
    }));

  it('is never taken from another package of that name', async (t) => {
    await assert.rejects(
      text('conf.OnlyFirst'),
      /could not find symbol \S*second\/conf\.OnlyFirst/,
    );
    await reads({ 'conf.Greeting': 'second' });
    assert.match(await text('errors.ErrUnsupported'), /unsupported operation$/);
    // The evaluator starts from the list of the frame's variables.
    debuggee.refuse(/^scopes/);
    t.after(() => debuggee.refuse());
    await fails(
      'errors.ErrUnsupported',
      `Delve takes "errors".ErrUnsupported for "${ROOT}/own/errors".ErrUnsupported.`,
    );
  });

  it('gives a string or a float constant from the source, or says why it has no value', async (t) => {
    await reads({ Title: 'title', Ratio: '1.5' });
    // Without the build's record, the evaluator trusts no source.
    debuggee.refuse(/modinfo|firstmoduledata\.filetab/);
    t.after(() => debuggee.refuse());
    for (const name of ['Title', 'Ratio'])
      await fails(
        name,
        `could not find symbol value for ${name}. It is a constant, and ${ONLY_INTEGERS}.`,
      );
    await fails(
      'conf.Greeting',
      `could not find symbol ${ROOT}/second/conf.Greeting. It may be a constant: ${ONLY_INTEGERS}.`,
    );
    await fails('nope', 'could not find symbol value for nope.');
    await reads({ Width: '3' });
  });

  it('gives way to a local variable', async () => {
    await debuggee.continue();
    await reads({ 'conf.V': 'local', 'other.V': 'first' });
    await assert.rejects(text('conf.List'), /conf has no member List/);
  });

  it('means another package in another file', async () => {
    await debuggee.continue();
    await reads({ 'conf.V': 'settings' });
  });

  it('is not picked in silence if there is no source', async () => {
    rmSync(path.join(folder, 'imports', 'elsewhere.go'));
    debuggee.refuse();
    await assert.rejects(
      text('conf.V'),
      /several packages are called conf\. Write .*first\/conf"\.V or .*second\/conf"\.V/,
    );
    const { text: only, notes } = await debuggee.document('only.V', { style: 'v' });
    assert.equal(only, 'only');
    assert.deepEqual(notes, [
      `No import says which package only is, so "${ROOT}/data/only".V was read.`,
    ]);
    assert.deepEqual((await debuggee.document('runtime.buildVersion')).notes, []);
    await assert.rejects(text('other.V'), /its imports are unknown\.$/);
  });
});
