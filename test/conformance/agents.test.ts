// The official MCP client drives the built server, which runs real programs under real Delve.

import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { connectAgent } from '../support/agent';
import { commandIn } from '../support/cli';
import { eventually } from '../support/eventually';
import { sharedPointsProgram } from '../support/points';

const { folder, binary, flag } = sharedPointsProgram();
const { scratch, strays } = commandIn(folder);

async function connect(...flags) {
  const agent = await connectAgent(folder, { TMPDIR: scratch }, flags);
  const run = (name, word, more) =>
    agent.call('run', { target: binary, args: [name], line: word && flag(word), ...more });
  return { ...agent, run };
}

describe('the MCP server', () => {
  let agent;
  before(async () => (agent = await connect('--set', 'methods=call')));
  after(() => agent?.client.close());

  it('lists few tools, and says what to do first', async () => {
    const { tools } = await agent.client.listTools();
    assert.deepEqual(
      tools.map(({ name, annotations }) => `${name} ${annotations.readOnlyHint}`),
      [
        'spew_run false',
        'spew_continue false',
        'spew_show true',
        'spew_find true',
        'spew_compare true',
        'spew_literal true',
        'spew_goroutines true',
        'spew_why true',
        'spew_heap true',
      ],
    );
    assert.match(await agent.refusal('show', { expression: 'order' }), /Call spew_run first/);
    assert.match(await agent.refusal('find', {}), /text/);
  });

  it('runs to a line, shows a value, and compares it at the next stop', async () => {
    assert.match(
      await agent.run('loop', 'loop', { condition: 'i >= 1' }),
      /^Goroutine 1 is stopped\. Its frames:\n0: main\.fill at main\.go:\d+\n1: main\.runCase at/,
    );
    assert.match(
      await agent.call('show', { expression: 'order' }),
      /^@1 = order, in main\.fill at main\.go:\d+\n&Order\{ID: 7, Status: open, Total: 0, Items: \["item 0", "item 1"\], Password: <redacted>\}$/,
    );
    assert.equal(await agent.show('name', { frame: 1 }), '"loop"');
    assert.match(await agent.show(undefined), /order: &Order\{ID: 7.*\n +i: 1/s);
    await agent.call('continue');
    const changes = await agent.call('compare', { before: '@1' });
    assert.match(changes, /^Before: @1 = order, .*from an earlier stop\nAfter: @\d = order, /);
    assert.match(
      changes,
      /\norder\.Status: open != paid\norder\.Total: 0 != 10\norder\.Items\[2\]: .* != "item 2"\n/,
    );
    assert.match(await agent.call('compare', { before: '@1.ID' }), /\nNo differences\.$/);
    assert.match(await agent.call('compare', { before: 'i', after: 'order.ID' }), /: 2 != 7$/);
    assert.equal(await agent.show('@1.Status'), 'Status(open)');
  });

  it('takes an empty optional argument as left out', async () => {
    const plain = await agent.call('compare', { before: '@1' });
    for (const after of ['', ' ', null])
      assert.equal(
        (await agent.call('compare', { before: '@1', after })).replace(/@\d+/g, '@'),
        plain.replace(/@\d+/g, '@'),
      );
    assert.equal(await agent.show('order.ID', { style: '', frame: null }), '7');
  });

  it('gives a literal, with a secret left out', async () => {
    const literal = await agent.call('literal', { expression: 'order', imports: true });
    assert.match(literal, /\npackage main\n\nvar want = &Order\{\n\tID: +7,\n/);
    assert.match(literal, /\/\/ Left out: Password/);
  });

  it('names the rest at each cut, and those names lead to all of a value', async () => {
    await agent.run('stock', 'stocked');
    const [pending, texts] = [new Set(['stock']), []];
    for (const expression of pending) {
      const text = await agent.show(expression, { maxLines: 40 });
      assert.ok(text.split('\n').length <= 41 && text.length < 8000, text);
      assert.doesNotMatch(text, /… .*see maxLines|maxSize/);
      texts.push(text);
      for (const [, rest] of text.matchAll(/… \d+ [a-z ]+: (stock(?:\.\w+|\[[^\]]*\])*)/g))
        pending.add(rest);
    }
    const all = texts.join('\n');
    for (let index = 1; index < 300; index++)
      for (const part of [
        `ID: ${index},`,
        `"sku-${String(index).padStart(3, '0')}": ${index}`,
        String(1000 + index),
      ])
        assert.ok(all.includes(part), part);
    assert.match(all, /note end"/);
  });

  it('finds texts, names, keys and the texts of methods, and gives their paths', async () => {
    const find = async (text) =>
      (await agent.call('find', { text, expression: 'stock' })).split('\n').slice(1);
    assert.deepEqual(await find('SHIPPED'), ['stock.Orders[287].Status: shipped']);
    assert.deepEqual(await find('sku-042'), ['stock.Counts["sku-042"]: 42']);
    assert.deepEqual(await find('1207'), ['stock.Queue[207]: 1207']);
    assert.equal(await agent.show('stock.Queue[207]'), '1207');
    assert.match((await find('note end'))[0], /^stock\.Notes: ….{60}note end$/);
    assert.match((await find('Status')).at(-1), /more matches/);
    assert.deepEqual(await find('hunter2'), ['No match. What is redacted is not searched.']);
  });

  it('finds what lies in bytes, in a context and far down a list, by paths that can be shown', async () => {
    for (const [text, expression, line, shown] of [
      [
        'at door',
        'stock',
        /^stock\.Raw: ….*leave at door \(near byte 906\)$/,
        /^ +00000380 .*\|\.+leave /m,
      ],
      ['bob', 'stock', /^stock\.Ctx\S+\.values\[1\]: "bob"$/, /^"bob"$/],
      ['4999', 'chain', /^@\d+\.N: 4999 \(4999 levels down\)$/, /^4999$/],
    ]) {
      const [, found] = (await agent.call('find', { text, expression })).split('\n');
      assert.match(found, line);
      assert.match(await agent.show(found.split(': ')[0]), shown);
    }
  });

  it('pages through a linked list by short names, and through a map that it has not shown', async () => {
    let expression = 'chain';
    for (let page = 0; page < 4; page++)
      [, expression] = /… \d+ [a-z ]+: ([^\s}]+)/.exec(await agent.show(expression));
    assert.match(expression, /^@\d+(\.Next){20,40}$/);
    await agent.run('stock', 'stocked');
    assert.equal(
      await agent.show('stock.Counts[298:]'),
      'map[string]int{"sku-298": 298, "sku-299": 299}',
    );
    assert.equal(await agent.show('stock.Queue[1]'), '1001');
    assert.match(
      await agent.refusal('show', { expression: 'stock.Counts[301:]' }),
      /out of bounds/,
    );
  });

  it('keeps the other styles within the budget too', async () => {
    for (const style of ['spew', 'json', 'wire', 'csv']) {
      const lines = (await agent.show('stock.Orders', { style, maxLines: 20 })).split('\n');
      assert.match(lines[20], /^… the rest: stock\.Orders\[\d+:\]$/, style);
      assert.doesNotMatch(lines.join('\n'), /maxSize/);
    }
  });

  it('redacts common secrets in every tool, whatever leads to them', async () => {
    const texts = [
      await agent.show(undefined),
      await agent.show('stock.Headers'),
      await agent.show('stock.Env'),
    ];
    for (const style of ['spew', 'json', 'wire', 'csv'])
      texts.push(await agent.show('stock.Orders[:2]', { style }));
    texts.push(await agent.call('literal', { expression: 'stock.Headers' }));
    texts.push(await agent.call('compare', { before: 'stock.Orders[1]', after: 'stock.Headers' }));
    for (const expression of [
      'apiToken',
      '[]byte(apiToken)',
      'stock.Orders[0].Password[:3]',
      'stock.Headers["Authorization"]',
      'apiToken + 1',
    ])
      texts.push(await agent.refusal('show', { expression }));
    assert.doesNotMatch(texts.join('\n'), /hunter2|tok-123|Bearer/);
    assert.match(
      texts[2],
      /"HOME=\/home\/ann", "DB_PASSWORD=<redacted>", "postgres:\/\/ann:<redacted>@db/,
    );
    assert.match(texts[1], /"Accept": \["text\/plain"\], "Authorization": <redacted>/);
  });

  it('makes no real call, even where the settings allow those', async () => {
    await agent.call('show', { expression: 'stock.Orders[:1]', style: 'spew' });
    await agent.client.callTool({ name: 'spew_show', arguments: { expression: 'stock.Count()' } });
    assert.match(
      await agent.refusal('show', { expression: 'call stock.Count()' }),
      /^Cannot read call/,
    );
    assert.equal(await agent.show('calls'), '0');
  });

  it('runs a test to a line, and goes on to the end', async () => {
    const args = ['-test.run=^TestFill$'];
    await agent.call('run', {
      target: '.',
      test: true,
      args,
      line: flag('loop'),
      waitSeconds: 230,
    });
    assert.match(
      await agent.refusal('continue', { line: 'main.go:1' }),
      /Cannot stop at main\.go:1/,
    );
    assert.match(await agent.call('continue'), /0: points\.fill/);
    assert.match(
      await agent.call('continue', { line: flag('tested') }),
      /TestFill at main_test\.go/,
    );
    assert.equal(await agent.show('order.Total'), '100');
    assert.match(
      await agent.call('continue'),
      /^The program exited with status 0, with no further stop\.\nIts output:\n.*PASS/s,
    );
    assert.match(await agent.refusal('show', { expression: 'order' }), /has ended/);
    assert.equal(await agent.show('@1.ID'), '7');
  });

  it('takes a new condition for the same line, and pauses a program that hangs', async () => {
    await agent.run('loop', 'loop');
    await agent.call('continue', { condition: 'i == 3' });
    assert.equal(await agent.show('i'), '3');
    await agent.call('continue', { condition: 'order.Status.String() == "shipped"' });
    assert.equal(await agent.show('i'), '4');
    assert.match(await agent.run('hang', undefined, { waitSeconds: 1 }), /still running/);
    await eventually(async () =>
      assert.match(
        await agent.call('continue', { pause: true }),
        /^Goroutine 1 .*\n0: main\.runCase/,
      ),
    );
    assert.equal(await agent.show('name'), '"hang"');
  });

  it('reports progress while it waits, if the client asks for that', async () => {
    const notes = [];
    await agent.client.callTool(
      { name: 'spew_run', arguments: { target: binary, args: ['forever'], waitSeconds: 3 } },
      { onprogress: ({ message }) => notes.push(message) },
    );
    assert.match(notes[0], /: 2 s so far$/);
  });

  it('stops at a panic, and explains a program that cannot be run', async () => {
    assert.match(
      await agent.run('panic'),
      /stopped by a panic: "out of stock", at cases\.go:\d+\. Its frames:\n0: main\.runCase/,
    );
    assert.equal(await agent.show('order.Total'), '100');
    assert.match(await agent.refusal('run', { target: 'nowhere' }), /nowhere does not exist/);
    assert.match(await agent.refusal('run', { target: binary, line: '12' }), /FILE:LINE/);
  });
});

describe('when the client goes away', () => {
  const ways = {
    'by closing': ({ client }) => client.close(),
    'and ends the server': ({ transport }) => process.kill(transport.pid, 'SIGTERM'),
    'and kills the server': ({ transport }) => process.kill(transport.pid, 'SIGKILL'),
  };
  for (const [how, leave] of Object.entries(ways))
    it(`${how}, no Delve and no program is left`, async () => {
      const agent = await connect('--set', 'agentRedact=[]');
      await agent.run('forever', 'tick');
      assert.equal(await agent.show('order.Password'), '"hunter2"');
      assert.match(
        await agent.call('continue', { line: flag('end'), waitSeconds: 1 }),
        /still running/,
      );
      assert.ok(strays().length >= 3);
      await leave(agent);
      await eventually(async () => assert.deepEqual(strays(), []));
      if (!how.includes('kills')) assert.deepEqual(readdirSync(scratch), []);
    });
});
