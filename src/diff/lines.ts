// This is Myers' diff. A point (x, y) means that x lines of the first text and y of the second are
// used up, and it lies on the diagonal x - y. An edit moves to a neighbouring diagonal, and equal
// lines move along one for free. For 0, 1, 2… edits, the search records the furthest x on each
// diagonal until it reaches the end of both texts, and then walks back through those records.
//
// Among equally short scripts it chooses as godebug does, which a diff library would not.

/** The search keeps a row for each edit, so its memory grows with their square. */
const MAX_EDITS = 4000;

/** Returns every line of two texts, marked with `-`, `+` or a space. Equal texts give no lines. */
export function lineDiff(first: string, second: string): string[] {
  if (first === second) return [];
  const [a, b] = [first.split('\n'), second.split('\n')];
  // rows[d][k + d] is how far into `a` a script of d edits gets on diagonal k.
  const rows: Int32Array[] = [];
  const reach = (edits: number, diagonal: number): number => rows[edits]?.[diagonal + edits] ?? 0;
  const inserts = (edits: number, diagonal: number): boolean =>
    diagonal === -edits ||
    (diagonal !== edits && reach(edits - 1, diagonal - 1) < reach(edits - 1, diagonal + 1));

  for (let edits = 0; edits <= MAX_EDITS; edits++) {
    const row = new Int32Array(2 * edits + 1);
    for (let diagonal = -edits; diagonal <= edits; diagonal += 2) {
      let x = inserts(edits, diagonal)
        ? reach(edits - 1, diagonal + 1)
        : reach(edits - 1, diagonal - 1) + 1;
      while (x < a.length && x - diagonal < b.length && a[x] === b[x - diagonal]) x++;
      row[diagonal + edits] = x;
      if (x >= a.length && x - diagonal >= b.length) return traceBack(edits);
    }
    rows.push(row);
  }
  return [...a.map((line) => `-${line}`), ...b.map((line) => `+${line}`)];

  function traceBack(total: number): string[] {
    const lines: string[] = [];
    let [x, diagonal] = [a.length, a.length - b.length];
    for (let edits = total; edits > 0; edits--) {
      const isInsert = inserts(edits, diagonal);
      diagonal += isInsert ? 1 : -1;
      const from = reach(edits - 1, diagonal);
      while (x > from + Number(!isInsert)) lines.push(` ${a[--x]}`);
      lines.push(isInsert ? `+${b[x - diagonal]}` : `-${a[--x]}`);
    }
    while (x > 0) lines.push(` ${a[--x]}`);
    return lines.reverse();
  }
}
