// Writes a Go program of many small hangs. It records who really holds each lock, in test/go/holders/truth.

import { HANDED_OVER, KINDS, ORDINARY } from './lock-idioms';
import { picker } from './seeded';

const MODULE = 'example.com/spewtest/holders';
const IDIOMS = { ...ORDINARY, ...HANDED_OVER };
/** Most code is as simple as this. */
const COMMON = 'deferred deferred deferred plain plain both earlyReturn';

function suits(idiom, name, kind) {
  if (/\bR[LUD]\(|RLocker/.test(idiom) && !kind.hasReaders) return false;
  if (/TryLock/.test(idiom) && /locker|wrapped/.test(name)) return false;
  if (/Outside/.test(idiom)) return /exported|embedded|wrapped/.test(name);
  // A package variable does not follow `a` when that changes.
  return !kind.isVariable || !/\b[LUD]\((?![ab]\))|LOCK\(t|a :?= b|a, b = /.test(idiom);
}

class Scenario {
  declarations = [];
  idioms = [];
  values = 0;
  names = 0;

  constructor(number, pick, handsOver) {
    Object.assign(this, { number, pick, handsOver });
    this.kindName = pick(pick([true, false]) ? 'field readWrite' : Object.keys(KINDS));
    this.kind = KINDS[this.kindName];
    this.type = `T${number}${this.kind.isGeneric ? '[int]' : ''}`;
  }

  lock(value) {
    if (this.kind.isVariable) return `mu@_${value.slice(1)}`;
    return (this.kind.lock ?? 'x.mu').replace(/\bx\b/, value);
  }

  pointer(value) {
    return this.kind.pointer?.replace(/\bx\b/, value) ?? `&${this.lock(value)}`;
  }

  /** Puts Go in the place of the idioms' short forms. */
  expand(text) {
    return text
      .replace(/\b(R?)([LUD])\(([^()]+)\)/g, (_, read, verb, value) => {
        const [lock, id] = [`${this.lock(value)}.${read}`, `${value}.id`];
        if (verb === 'L') return `truth.Wants(${id}); ${lock}Lock(); truth.Took(${id})`;
        if (verb === 'U') return `truth.Gave(${id}); ${lock}Unlock()`;
        return `defer ${lock}Unlock(); defer truth.Gave(${id})`;
      })
      .replace(/\bP\((\w+)\)/g, (_, value) => this.pointer(value))
      .replace(/\bLOCK\((\w+)\)/g, (_, value) => this.lock(value))
      .replace(/func \(t \*T\)/g, `func (t *T@${this.kind.isGeneric ? '[V]' : ''})`)
      .replace(/\bT\b(?!@)/g, this.type)
      .replace(/MAYBE/g, () => this.pick('truth.Yes truth.No'))
      .replaceAll('@', this.number);
  }

  idiom(names) {
    const name = this.pick(names.filter((each) => suits(IDIOMS[each], this.kindName, this.kind)));
    const [a, b] = [`v${this.values++}`, `v${this.values++}`];
    const [body, declared = ''] = IDIOMS[name]
      .replaceAll('#', `${this.number}x${this.names++}`)
      .replace(/\ba\b/g, a)
      .replace(/\bb\b/g, b)
      .split(' || ');
    this.idioms.push(name);
    this.declarations.push(declared);
    return { body, values: [a, b] };
  }

  /** Declares a function, and gives a call of it. */
  declare(body, values) {
    const name = `f@x${this.names++}`;
    const list = [...new Set(values)].join(', ');
    this.declarations.push(`func ${name}(${list} *T, then func()) { ${body}; }`);
    return `${name}(${list}, then)`;
  }

  /** Gives a call that goes through the idioms, each inside the one before, and then does `last`. */
  actor(idioms, last, lastValues) {
    let [rest, values] = [last, lastValues];
    for (const { body, values: own } of idioms.toReversed()) {
      if (values.length > 0 && this.pick([true, false])) rest = this.declare(rest, values);
      [rest, values] = [body.replace('REST', rest), [...own, ...values]];
    }
    return this.declare(rest, values);
  }

  idiomsOfActor(isFirst) {
    const any = () => (this.pick([true, false]) ? Object.keys(ORDINARY) : COMMON.split(' '));
    const first = this.idiom(isFirst && this.handsOver ? Object.keys(HANDED_OVER) : any());
    return this.pick([true, false, false]) ? [first, this.idiom(any())] : [first];
  }

  /** A lock that is free is taken by a goroutine that ends, so that a wrong claim has no rival. */
  probes(values) {
    return values.map((value) => {
      const lock = this.kind.hasReaders ? this.pick('L L R') : 'L';
      const body = lock === 'R' ? `RL(${value}); RD(${value})` : `L(${value}); D(${value})`;
      const waiter = this.declare(`${body}; <-truth.Never`, [value]);
      const leak = this.handsOver ? `go truth.Leak(P(${value}), ${value}.id); truth.Settle()` : '';
      const rival = `go ${this.declare(`L(${value}); D(${value}); <-truth.Never`, [value])}; truth.Settle()`;
      return `${leak || rival}; go ${waiter}; truth.Settle()`;
    });
  }

  /** The goroutines of a ring each want the first lock of the next. */
  steps(shape) {
    const size = shape === 'ring' ? this.pick([1, 2, 2, 3]) : 1;
    const actors = Array.from({ length: size }, (_, at) => this.idiomsOfActor(at === 0));
    const probes = this.probes(actors.flat().flatMap(({ values }) => values)).join('; ');
    // The main goroutine must come to the breakpoint.
    if (shape === 'main' && !this.idioms.some((name) => /condition|earlyBranch|exiting/.test(name)))
      return `var then func(); then = func() { ${probes}; rest(); }; ${this.actor(actors[0], 'then()', [])}`;
    const starts = actors.map((idioms, at) => {
      const [wanted] = actors[(at + 1) % size][0].values;
      const call =
        shape === 'ring'
          ? this.actor(idioms, `then(); L(${wanted}); <-truth.Never; U(${wanted})`, [wanted])
          : this.actor(
              idioms,
              this.pick(['<-truth.Never', 'select {}', 'time.Sleep(time.Hour)']),
              [],
            );
      return `go ${call}; truth.Settle(); truth.Settle(); truth.Settle()`;
    });
    return `gate := make(chan bool); then := func() { <-gate; }; ${starts.join('; ')}; ${probes}; close(gate); truth.Settle()`;
  }

  source(packageName) {
    const { kind } = this;
    const steps = this.steps(this.pick('one one one one ring ring ring main'));
    const label = [packageName, this.handsOver ? 'handed' : 'ordinary', this.number, this.kindName];
    const values = Array.from({ length: this.values }, (_, at) => `v${at}`);
    const made = values.map((value, at) => `${value} := new@(${at})`);
    const text = [
      `type T@${kind.isGeneric ? '[V any]' : ''} struct { id, slot, count int; ${kind.fields ?? '_ int'}; scenario string; next *T@${kind.isGeneric ? '[V]' : ''}; once sync.Once; group sync.WaitGroup; }`,
      kind.isVariable ? `var ${values.map((value) => this.lock(value))} sync.Mutex` : '',
      kind.declares ?? '',
      `var Outside@ func(*T); func (t *T) ID() int { return t.id; }`,
      `func new@(slot int) *T { x := &T{slot: slot, scenario: "${[...label, ...this.idioms].join(' ')}"}; x.id = truth.New(x.scenario); ${kind.make ?? ''}; return x; }`,
      ...this.declarations.map((each) => this.withReceivers(each)),
      `func Run@(rest func()) { ${made.join('; ')}; ${steps}; }`,
    ];
    return this.expand(text.join('\n'));
  }

  /** In a method of a generic type, other values have the receiver's type. */
  withReceivers(text) {
    return this.kind.isGeneric && text.startsWith('func (t *T)')
      ? text.replace('(to *T)', '(to *T@[V])')
      : text;
  }
}

/** Gives each statement a line of its own, as gofmt does. */
function laidOut(text) {
  const kept = (header) => header.replaceAll(';', '\0');
  return text
    .replace(/\b(?:for|if) [^{};]*(?:; [^{};]*){1,2}\{/g, kept)
    .replace(/ \{ /g, ' {\n')
    .replace(/; /g, '\n')
    .replaceAll('\0', ';');
}

/** Gives the files of the program. The package `plain` hands no lock over, and `mixed` does in a third of its scenarios. */
export function randomLockProgram(count, seed) {
  const pick = picker(seed);
  const sources = { plain: [], mixed: [] };
  const [runs, outside] = [[], []];
  for (let number = 0; number < count; number++) {
    const name = pick('plain mixed');
    const scenario = new Scenario(number, pick, name === 'mixed' && pick([true, false, false]));
    sources[name].push(scenario.source(name));
    runs.push(`${name}.Run${number}`);
    if (scenario.idioms.includes('importer'))
      outside.push(
        `${name}.Outside${number} = func(t *${name}.T${number}) { truth.Gave(t.ID()); ${scenario.lock('t')}.Unlock(); }`,
      );
  }
  const imports = (...paths) => paths.map((each) => `import "${each}"`).join('\n');
  const files = Object.entries(sources).map(([name, scenarios]) => [
    `holders/${name}/${name}.go`,
    `package ${name}
${imports('runtime', 'slices', 'sync', 'time', `${MODULE}/truth`)}
var _, _, _ = runtime.Goexit, slices.Values[[]int], time.Sleep
${laidOut(scenarios.join('\n'))}\n`,
  ]);
  const main = `package main
${imports('runtime', `${MODULE}/mixed`, `${MODULE}/plain`, `${MODULE}/truth`)}
var scenarios = []func(func()){${runs.join(', ')}}
// A scenario that calls back keeps its locks, and the rest of the program runs inside it.
func from(first int) {
	for at := first; at < len(scenarios); at++ {
		scenarios[at](func() { from(at + 1) })
	}
	truth.Settle()
	truth.Write()
	runtime.Breakpoint()
}
func main() {
	runtime.GOMAXPROCS(1)
${laidOut(outside.join('\n'))}
	from(0)
}`;
  return { ...Object.fromEntries(files), 'holders/main.go': `${main}\n` };
}
