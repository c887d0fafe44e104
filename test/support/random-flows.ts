// Makes seeded random Go functions with every kind of control flow, for test/go/resumed. Each folds what it works
// out into `sum`, so that a wrong value shows in its result.

import { generator } from './seeded';

const SIZED = 'int8 uint8 int16 uint16 int32 uint32 int64 uint64 uintptr'.split(' ');
const OF_TYPE_PARAMETER = 'int(T(a) * t)';
const MAX_DEPTH = 2;

/** What the code at one place may use. `numbers` may be read, and `variables` assigned too. */
interface Place {
  numbers: string[];
  variables: string[];
  depth: number;
  loops: { label: string; isUsed?: boolean }[];
  returns: (value: string) => string;
}

class FlowMaker {
  private readonly below: (limit: number) => number;
  private names = 0;

  /** `version` is the minor version of the language. */
  constructor(
    seed: number,
    private readonly version: number,
  ) {
    this.below = generator(seed);
  }

  /** Gives the function's source, and its name with any type arguments. */
  function(name: string): { name: string; source: string } {
    // Go 1.19 allows no types in a generic function.
    const [isGeneric, isNamed] = [this.below(6) === 0 && this.version >= 20, this.below(2) === 0];
    const place: Place = {
      numbers: ['a', 'sum', 'total', 'len(s)', ...(isGeneric ? [OF_TYPE_PARAMETER] : [])],
      variables: ['a', 'sum'],
      depth: 0,
      loops: [],
      returns: (value) => (isNamed && this.below(2) ? 'return' : `return ${value}, text`),
    };
    const start = isNamed ? '(sum int, text string) {' : '(int, string) {\nsum, text := 1, ""';
    const body = `${this.statements(place, 2 + this.below(2))}\n${place.returns('sum + a + total')}`;
    return {
      name: isGeneric ? `${name}[int]` : name,
      source: `func ${name}${isGeneric ? '[T ~int](t T' : '(a int'}, s []int) ${start}\n${isGeneric ? 'a := int(t)\nsum += a\n' : ''}${body}\n}`,
    };
  }

  private pick<T>(list: T[]): T {
    return list[this.below(list.length)];
  }

  private number({ numbers }: Place): string {
    const [x, y] = [this.pick(numbers), this.pick(numbers)];
    const calls = [`count(${x})`, `grow(${x})`];
    return this.pick([x, x, `${x} + ${y}`, `${x} - 2`, `${x}%7 + 1`, `s[${x}&1]`, ...calls]);
  }

  private condition(place: Place): string {
    const test = () =>
      `(${this.number(place)})${this.pick(['%2 == 0', '%3 != 1', ' > 3', ' < 40'])}`;
    if (this.below(3)) return test();
    return `${test()} ${this.pick(['&&', '||'])}${this.pick([' ', '\n'])}${test()}`;
  }

  private statements(place: Place, count = 1 + this.below(2)): string {
    const inner = { ...place, numbers: [...place.numbers], variables: [...place.variables] };
    return Array.from({ length: count }, () => {
      const kind = inner.depth >= MAX_DEPTH ? 0 : this.below(inner.depth === 0 ? 8 : 5);
      if (kind === 0 || kind === 1) return this.simple(inner);
      if (kind === 2) return this.closure(inner);
      return kind === 3 || kind === 5 ? this.branch(inner) : this.loop(inner);
    }).join('\n');
  }

  /** Makes a block's statements, which begin with a use of each of `numbers` and may end with a jump. */
  private body(place: Place, numbers: string[] = [], mayJump = true): string {
    const inner = { ...place, depth: place.depth + 1, numbers: [...place.numbers, ...numbers] };
    const parts = [this.statements(inner, numbers.length > 0 ? 1 : undefined)];
    if (numbers.length > 0) parts.splice(this.below(2), 0, mixed(numbers.join(' + ')));
    if (mayJump && this.below(4) === 0) {
      const condition = `if ${this.condition(inner)} {`;
      parts.splice(this.below(parts.length + 1), 0, `${condition}\n${this.jump(inner)}\n}`);
    }
    return parts.join('\n');
  }

  private jump(place: Place): string {
    if (place.loops.length === 0 || this.below(6) === 0)
      return this.below(4) ? place.returns(this.number(place)) : 'panic("thrown")';
    const [word, loop] = [this.pick(['break', 'continue']), this.pick(place.loops)];
    if (this.below(2)) return word;
    loop.isUsed = true;
    return `${word} ${loop.label}`;
  }

  private simple(place: Place): string {
    const [x, y] = [this.pick(place.variables), this.pick(place.variables)];
    const [n, m, v] = [this.number(place), this.number(place), `v${++this.names}`];
    const declaring = (code: string, variable = v) => {
      place.variables.push(variable);
      place.numbers.push(variable);
      return `${code}\n${mixed(variable)}`;
    };
    return this.pick([
      () => mixed(n),
      () => `${x} = 1 + ${n}`,
      () => `${x} += ${n}`,
      () => `${x}++`,
      () => `${x} = bump(&${y})`,
      () => `count(${n})`,
      () => `total, ${x} = split(${n})`,
      () => `s[0], s[1] = s[1], ${n}`,
      () => `s[1] = ${n}`,
      // Delve would not stop at a next line that began with the new length.
      () => `s = append(s, ${n})\n${mixed('1')}`,
      () => `s = []int{${n}, 2}`,
      () => `text += word(${n})`,
      () => `${x} = count(${n}) +\ncount(${m})`,
      () => `${x} = count(\n${n},\n)`,
      () => (this.below(3) ? mixed(n) : `${x} = s[(${n})&3] / (${y} & 3)`),
      () => declaring(`${v} := ${n}`),
      () => declaring(`var ${v} int`),
      () => declaring(`${v}, _ := split(${n})`),
      () => declaring(`${v} := &${x}`, `(*${v})`),
      () => declaring(`${v} := pair{\nA: ${n},\nB: ${m},\n}\n${v}.add(2)`, `${v}.A`),
      () => declaring(`${v} := [2]int{${n}}`, `${v}[0]`),
      () => declaring(`type t${v} struct{ n int }\n${v} := t${v}{${n}}`, `${v}.n`),
      () => declaring(`const c${v} = 4\n${v} := c${v} + ${n}`),
      () => `{\na := ${n}\na++\n${mixed('a')}\n}`,
    ])();
  }

  private closure(place: Place): string {
    const [x, n, f] = [this.pick(place.variables), this.number(place), `f${++this.names}`];
    const inner = (returns: Place['returns']) => ({ ...place, loops: [], returns });
    const read = this.pick(place.numbers);
    const giving = () => {
      const body = this.body(
        inner((value) => `return ${value}`),
        ['n'],
      );
      return `func(n int) int {\n${body}\nreturn n + ${read}\n}`;
    };
    const plain = () => this.body(inner(() => 'return'));
    return this.pick([
      () => `${f} := ${giving()}\n${x} = ${f}(${n})`,
      () => `${x} = ${giving()}(${n})`,
      () => {
        place.numbers.push(`${f}()`);
        return `${f} := func() int { ${x}++; return ${read} }\n${mixed(`${f}()`)}`;
      },
      () => `func() {\n${plain()}\n}()`,
      () => `defer func() {\n${plain()}\n}()`,
      () => `defer count(${n})`,
      () => `defer func() {\nif recover() != nil {\n${x} = -1\n}\n}()`,
    ])();
  }

  private branch(place: Place): string {
    const [n, v] = [this.number(place), `v${++this.names}`];
    const [test, body] = [() => this.condition(place), (...used) => this.body(place, used)];
    const through = () => this.pick(['', '\nfallthrough']);
    const alone = () => `{\n${body()}\n}`;
    return this.pick([
      () => `if ${test()} {\n${body()}\n}`,
      () => `if ${test()} {\n${body()}\n} else {\n${body()}\n}`,
      () => `if ${test()} {\n${body()}\n} else if ${test()} {\n${body()}\n} else {\n${body()}\n}`,
      () => `if ${v} := ${n}; ${v}%2 == 0 {\n${body(v)}\n} else if ${v} > 4 {\n${body(v)}\n}`,
      () => `if a := ${n}; a > 2 {\n${body('a')}\n}`,
      () => `if ${test()} {\n${body()}\n} else if a++; a > 3 {\n${body()}\n}`,
      () =>
        `switch (${n}) & 3 {\ncase 0:\n${body()}${through()}\ncase 1, 2:\n${body()}${through()}\ndefault:\n${body()}\n}`,
      () => `switch {\ncase ${test()}:\n${body()}${through()}\ncase ${test()}:\n${body()}\n}`,
      () =>
        `switch ${v} := ${n}; ${v} % 3 {\ndefault:\n${body(v)}\ncase a:\ncase count(1) % 3:\n${body()}\n}`,
      () =>
        `switch (${n}) & 7 {\n${[0, 1, 2, 3, 4, 5, 6, 7].map((at) => `case ${at}:\n${mixed(at)}`).join('\n')}\n}`,
      () =>
        `switch ${v} := boxed(${n}).(type) {\ncase int:\n${body(v)}\ncase pair:\n${body(`${v}.A`)}\ncase nil, string:\n${body()}\n}`,
      () =>
        `b${v} := boxed(${n})\nswitch ${v} := b${v}.(type) {\ncase string:\n${body(`len(${v})`)}\ndefault:\n${body()}\n}`,
      () =>
        `c${v} := make(chan int, 1)\nif ${test()} {\nc${v} <- ${n}\n}\nselect {\ncase ${v} := <-c${v}:\n${body(v)}\ndefault:\n${body()}\n}`,
      () =>
        `c${v} := make(chan int, 1)\nselect {\ncase c${v} <- ${n}:\n${body()}\ncase <-c${v}:\n${body()}\n}`,
      () => `if ${test()} {\ngoto past${v}\n}\n${alone()}\npast${v}:\n${mixed(n)}`,
      () => `${v} := 0\nagain${v}:\n${v}++\n${alone()}\nif ${v} < 2 {\ngoto again${v}\n}`,
    ])();
  }

  private loop(place: Place): string {
    const id = ++this.names;
    const [i, v, w, n] = [`i${id}`, `v${id}`, `w${id}`, this.number(place)];
    const [type, few] = [this.pick(SIZED), `(${n})&1 + 2`];
    const over = (subject: string, value = v, before = '') =>
      this.pick([
        [before, `${i}, ${v} := range ${subject}`, i, value],
        [before, `_, ${v} := range ${subject}`, value],
        [before, `${i} := range ${subject}`, i],
        [before, `range ${subject}`],
      ]);
    const overNamed = (made: string, value = v) =>
      this.below(2) ? over(w, value, `${w} := ${made}\n`) : over(`(${made})`, value);
    // Each form has the code before the loop, its clause, and the numbers that it gives.
    const forms = [
      () => ['', `${i} := 0; ${i} < 3; ${i}++`, i],
      () => ['', `${i} := ${type}(2); ${i} > 0; ${i}--`, `int(${i})`],
      () => ['', `${i} := ${few}; ${i} > count(0)&1; ${i} -= 2`, i],
      () => ['', `${i}, ${v} := 0, 4; ${i} < ${v}; ${i}, ${v} = ${i}+1, ${v}-1`, i, v],
      () => ['', `${i}, ${v} := 0, ${few}; ${i} < ${v}; ${i}++`, i],
      () => ['', `${v} := "ab"; ${v} != ""; ${v} = ${v}[1:]`, `len(${v})`],
      () => ['', `${i} := 0; ${i} < 2; {\n${i}++`, i],
      () => [`${i} := 0\n`, `; ${i} < 2; ${i}++`, i],
      () => [`var ${i} int\n`, `${i} = 1; ${i} < 3; ${i}++`, i],
      () => [`${i} := 0\n`, `bump(&${i}) < 3`, i],
      () => [`${i} := 0\n`, `${i} < 2 {\n${i}++`, i],
      () => [`${i} := 0\n`, `{\nif ${i}++; ${i} > 2 {\nbreak\n}`, i],
      () => ['', `${i} := 0; ; ${i}++ {\nif ${i} > 1 {\nbreak\n}`, i],
      () => over('s[:2]'),
      () => (place.loops.length > 0 ? over('s[1:2]') : over('s')),
      () => overNamed(`list(${n})`),
      () => overNamed(`[]pair{{${n}, 2}, {3, a}}`, `${v}.B`),
      () => overNamed(`[]${type}{9, ${type}(a & 7), 3}`, `int(${v})`),
      () => overNamed(`[]string{"x", text, "yz"}`, `len(${v})`),
      () => overNamed(`[3]int{${n}, 8, a}`),
      () => overNamed(`&[2]pair{{${n}, 2}, {3, a}}`, `${v}.A`),
      () => overNamed(this.pick([`word(${n})`, '"aé世"', `"z" + word(${n})`]), `int(${v})`),
      () => overNamed(`[]byte(word(${n}))`, `int(${v})`),
      () => overNamed(`map[int]int{1: ${n}}`),
      () => [`${w} := list(${n})\n`, `${i}, ${v} := range ${w} {\n${w}[2] += ${v}`, i, v],
      () => [`${w} := list(${n})\n`, `_, ${v} := range ${w} {\n${w} = append(${w}[1:], a)`, v],
      () => [`${w} := [3]int{${n}}\n`, `${i}, ${v} := range ${w} {\n${w}[2] += 1 + ${v}`, i, v],
      () => [`var ${i}, ${v} int\n`, `${i}, ${v} = range list(${n}) {\n${i} += 2`, i, v],
      () => ['', `${i} := range s[:2] {\n${i} += 3`, i],
      () => ['', `${v} := range filled(${n})`, v],
    ];
    if (this.version >= 23)
      forms.push(
        () => ['', `${i} := range ${this.pick(['3', few])}`, i],
        () => ['', `range ${this.pick(['2', few])}`],
        () => ['', `${i} := range ${type}(${few})`, `int(${i})`],
      );
    // Delve's `next` misses turns of such a loop in a generic function.
    if (this.version >= 23 && !place.numbers.includes(OF_TYPE_PARAMETER))
      forms.push(() => ['', `${i} := range upTo(2)`, i]);
    const [before, clause, ...numbers] = this.pick(forms)();
    const loop = { label: `loop${id}`, isUsed: false };
    const body = this.body({ ...place, loops: [...place.loops, loop] }, numbers);
    const header = /\{\n/.test(clause) ? clause : `${clause} {`;
    const label = loop.isUsed ? `${loop.label}:\n` : '';
    if (numbers.length === 0 || this.below(5)) return `${before}${label}for ${header}\n${body}\n}`;
    // What a closure sees after the loop depends on whether each turn has its own variables.
    const kept = `k${id} = append(k${id}, func() int { return ${numbers.join(' + ')} })`;
    const after = `if len(k${id}) > 0 {\n${mixed(`k${id}[0]()`)}\n}`;
    return `var k${id} []func() int\n${before}${label}for ${header}\n${kept}\n${body}\n}\n${after}`;
  }
}

function mixed(number): string {
  return `sum = (sum*3 + ${number}) % 997`;
}

export function randomFlows(firstSeed: number, count: number, version: number) {
  return Array.from({ length: count }, (_, at) =>
    new FlowMaker(firstSeed + at, version).function(`flow${firstSeed + at}`),
  );
}
