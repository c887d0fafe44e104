// Knows what tests call the value that they got, and the one that they want.

const GOT = /^(?:[gG]ot|[aA]ctual|[hH]ave)(?![a-z])_?(.*)$/;
const WANT = /^(?:[wW]ant(?:ed)?|[eE]xp(?:ect(?:ed)?)?)(?![a-z])_?(.*)$/;

/** Both are expressions. */
export interface NamePair {
  want: string;
  got: string;
}

export function isWantName(name: string): boolean {
  return WANT.test(name);
}

/** Pairs `got` with `want` and `tt.want`, `actualErr` with `expectedErr`, and so on. */
export function pairsByName(paths: string[]): NamePair[] {
  return paths.flatMap((got) => {
    const subject = GOT.exec(got)?.[1];
    const fits = (want: string): boolean =>
      subject !== undefined && WANT.exec(want.replace(/.*\./, ''))?.[1] === subject;
    return paths.filter(fits).map((want) => ({ want, got }));
  });
}

/** Tells apart two expressions that a test compares, if either has one of the usual names in it. */
export function pairOfOperands([first, second]: [string, string]): NamePair[] {
  const has = (spelling: RegExp, operand: string): boolean =>
    operand
      .replace(/\[.*\]|[*&]/g, '')
      .split('.')
      .some((name) => spelling.test(name));
  if (has(WANT, first) || has(GOT, second)) return [{ want: first, got: second }];
  return has(WANT, second) || has(GOT, first) ? [{ want: second, got: first }] : [];
}
