import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { nextGo } from '../../scripts/lib/tools.mjs';
import { KeptInspection } from '../../src/inspect/kept-inspection';
import { withDefaults } from '../../src/settings/definitions';
import { assertHeld } from '../support/contents';
import { Debuggee } from '../support/debuggee';
import { failingTests } from '../support/failing-tests';
import { build, workspace } from '../support/go';
import { checkAll, stoppedWithOracle } from '../support/oracle';
import { evaluatedAndReal, registerCases } from '../support/probes';
import { randomTypesSource } from '../support/random-types';
import { assertSituations } from '../support/situations';
import { assertSameWire, wireCases } from '../support/wire';

const NEW_SYNTAX = `//go:build go1.27

package main

import "reflect"

type series[T any] []T

func (s series[T]) Map[U any](f func(T) U) (out series[U]) {
	for _, each := range s {
		out = append(out, f(each))
	}
	return out
}

type total struct{ n int }

func (t *total) Add[N ~int | ~float64](n N) N { t.n += int(n); return n }

type bill struct{ total; name string }

func caseGenericMethodsAndPromotedKeys() string {
	b := bill{n: 1, name: "a"}
	add := b.Add[int]
	sums := show(add(1), b.Add(2.5), (*total).Add(&b.total, 3))
	return sums + show(b, series[int]{1, 2}.Map(func(n int) bool { return n > 1 }), reflect.TypeOf(&b).NumMethod())
}
`;

describe('the next release of Go', () => {
  const folder = workspace('next-go', { 'conformance/generated.go': randomTypesSource(60, 1) });
  const how = { toolchain: nextGo() };
  const run = stoppedWithOracle(() => build(folder, 'conformance', how));

  it('prints every value as go-spew does', async () => {
    assert.ok(
      (await run.debuggee.text('runtime.buildVersion')).includes(how.toolchain.env.GOTOOLCHAIN),
    );
    await run.compare(
      () => true,
      run.variants.filter(({ Name }) => /^spew( methods)?$/.test(Name)),
    );
  });

  it('finds the contents of values', async (t) => {
    const debuggee = await Debuggee.start(build(folder, 'contents', how));
    t.after(() => debuggee.close());
    await assertHeld(debuggee, () => true);
  });

  it('writes what its encoding/json writes', async () => {
    const cases = [...(await wireCases('next-wire', 30, how)).values()];
    await checkAll(
      cases.filter(({ Name }) => Name !== 'declined'),
      async ({ Name, Text, Error, document }) => assertSameWire(Name, Text, Error, document),
    );
    const wire = withDefaults({ style: 'wire' });
    const { saved, Text } = cases.find(({ Name }) => Name === 'version 2: encoders');
    assertSameWire('saved', Text, '', await saved.render(wire));

    // An earlier release of Spew did not ask for these methods.
    const [{ snapshot, answers }] = saved.values;
    const asked = answers.asked.filter((name) => !/^(MarshalJSONTo|AppendText)$/.test(name));
    const earlier = { snapshot, answers: { ...answers, asked, methods: new Map() } };
    const { text, complete, notes } = await KeptInspection.of([earlier]).render(wire);
    assert.ok(!complete && !text.includes('cannot be evaluated'), text);
    assert.match(notes.join(), /does not record MarshalJSONTo/);
  });

  it('is evaluated as it runs, with its new syntax', async () => {
    const language = workspace('next-language', { 'language/next.go': NEW_SYNTAX });
    registerCases(language, 'language', how.toolchain);
    const results = await evaluatedAndReal(language, 'language', how);
    assert.ok(results.has('caseGenericMethodsAndPromotedKeys'));
    const cases = [...results].filter(([name]) => name.startsWith('case'));
    assert.deepEqual(
      cases.map(([name, { evaluated }]) => [name, evaluated]),
      cases.map(([name, { real }]) => [name, real]),
    );
  });

  it('stops where a test fails', failingTests('next-failing', how.toolchain).assertInternals);

  it('reads generic locals, captured variables and a panic', (t) =>
    assertSituations(t, build(folder, 'situations', how)));
});
