import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { before, describe, it } from 'node:test';
import { signatureAbove } from '../../src/go/source/signature';
import { testOfCall } from '../../src/inspect/go-code';
import { withDefaults } from '../../src/settings/definitions';
import { fieldIndex } from '../../src/snapshot/values/types';
import { Debuggee } from '../support/debuggee';
import { build, go, GO_PROGRAMS, workspace } from '../support/go';
import { withRoot } from '../support/inspections';
import { assertLiteralsAreMet, isOfLargeModule, isOfService } from '../support/library-coverage';
import { assertFormatted, assertRebuilds, assertTexts, copyCases } from '../support/literals';
import { randomTypesSource } from '../support/random-types';
import { reopened } from '../support/saving';

const goMod = readFileSync(path.join(GO_PROGRAMS, 'go.mod'), 'utf8');

for (const { version, types, seed, pointer } of [
  { version: '1.24', types: 100, seed: 1000, pointer: '&[]int{23}[0]' },
  { version: '1.26', types: 40, seed: 2000, pointer: 'new(23)' },
]) {
  describe(`literals for a module of Go ${version}`, () => {
    let folder, cases, saved;
    before(async () => {
      folder = workspace(`literals-${version}`, {
        'go.mod': goMod.replace(/^go .*/m, `go ${version}`),
        'literals/generated.go': randomTypesSource(types, seed),
      });
      go(['fmt', './literals'], folder);
      cases = await copyCases(folder, 'literals', async (debuggee) => {
        saved = await reopened(await debuggee.inspect('rebuild.Cases'));
      });
    });

    it('read as a person would write them, and say what they leave out', (t) => {
      const random = cases.filter(({ Name }) => Name.startsWith('random ')).length;
      t.diagnostic(`${cases.length - random} written cases, ${random} random graphs`);
      assert.ok(cases.length - random >= 150);
      assert.equal(random, 5 * types);
      assert.equal(cases.find(({ Name }) => Name === 'pointer to int').literal.text, pointer);
      assertTexts(cases);
    });

    it('are the same from a saved file, after the program has ended', async () => {
      const { root } = saved.snapshot;
      const slot = fieldIndex(root.type.elem, 'Value');
      for (const [index, { Name, literal }] of cases.entries()) {
        const part = withRoot(saved, root.items[index].fields[slot]);
        const { text } = await part.render(withDefaults({ style: 'go', maxSize: 0 }));
        assert.equal(text, literal.text, Name);
      }
    });

    it('include one of each library type that has a literal', () =>
      assertLiteralsAreMet(cases, (name) => !isOfLargeModule(name) && !isOfService(name)));

    it('pass gofmt and vet, and rebuild the same values with the same sharing', () => {
      // The syntax tree has a field that the standard library gained after Go 1.24.
      const vetFlags = version === '1.24' ? ['-stdversion=false'] : [];
      assertRebuilds(cases, folder, 'literals', { vetFlags });
    });
  });
}

it('has a judge of sharing that can tell a difference', () => {
  assert.match(go(['test', './rebuild'], GO_PROGRAMS), /^ok/);
});

it('writes for a home package that is not main', async () => {
  const folder = workspace('library');
  const cases = await copyCases(folder, 'library/cmd', async (debuggee) => {
    const { text, complete } = await debuggee.document('locked', { style: 'go' });
    assert.deepEqual(
      [text, complete],
      ['&Store{} /* Left out: the state of mu, which is in use. */', false],
    );
  });
  assertTexts(cases);
  assertRebuilds(cases, folder, 'library/cmd', { home: 'library' });
});

it('rebuilds a Kubernetes deployment, protobuf messages and a UUID', async () => {
  const folder = path.join(workspace('real'), 'real');
  const cases = await copyCases(folder, '.');
  assertTexts(cases);
  assertLiteralsAreMet(cases, isOfLargeModule);
  assert.match(cases[0].file.text, /\tcorev1 "k8s.io\/api\/core\/v1"\n/);
  assert.match(cases[2].literal.text, /descriptorpb\.FieldDescriptorProto_TYPE_INT64/);
  assertRebuilds(cases, folder, '.');
});

it('compiles around what was unreadable or over the budget', async (t) => {
  for (const [command, expressions, maxNodes] of [
    ['faults', ['mixed'], 0],
    ['large', ['items', 'byName', 'list', 'data'], 50],
  ]) {
    const folder = workspace('partial');
    const debuggee = await Debuggee.start(build(folder, command));
    t.after(() => debuggee.close());
    for (const expression of expressions) {
      const { text, complete } = await debuggee.document(expression, {
        style: 'go-file',
        maxNodes,
      });
      assert.match(text, /Left out: .*\((unreadable|not read): /);
      assert.ok(!complete);
      writeFileSync(
        path.join(folder, command, `${expression}.go`),
        text.replace('var want', 'var _'),
      );
    }
    assertFormatted(path.join(folder, command));
    go(['vet', `./${command}`], folder);
  }
});

it('copies a call as a test that makes the same call', async (t) => {
  const folder = workspace('calls');
  const source = readFileSync(path.join(folder, 'calls/main.go'), 'utf8');
  const debuggee = await Debuggee.start(build(folder, 'calls'));
  t.after(() => debuggee.close());
  const tests = [];
  for (let stop = 0; stop < 4; stop++) {
    if (stop > 0) await debuggee.continue();
    const frame = debuggee.state.stop.frames.get(debuggee.frameId + 1);
    const callee = await signatureAbove(source, frame.line);
    const args = await debuggee.inspect({
      frameId: frame.id,
      expression: callee.name,
      callee,
    });
    const { text, complete } = await testOfCall(args, callee, withDefaults({}));
    assert.ok(complete, text);
    writeFileSync(path.join(folder, `calls/call${stop}_test.go`), text);
    tests.push(text);
  }
  assert.equal(
    tests[0].slice(tests[0].indexOf('func')),
    `func TestCartCheckout(t *testing.T) {
	user := &User{Name: "u"}
	c := &Cart{items: []string{"tea"}, owner: user}
	ctx := context.Background()
	codes := []string{"A", "B"}
	got, err := c.Checkout(ctx, user, 2*time.Second, codes...)
	if err != nil {
		t.Fatal(err)
	}
	t.Log(got)
}
`,
  );
  assertFormatted(path.join(folder, 'calls'));
  go(['vet', './calls'], folder);
  const env = { NO_STOP: '1' };
  const calls = (output) => output.match(/^(checkout|fetch|largest|kind).*/gm);
  const original = calls(go(['run', './calls'], folder, { env }));
  assert.equal(original.length, 4);
  assert.deepEqual(calls(go(['test', '-v', './calls'], folder, { env })), original);
});
