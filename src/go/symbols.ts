/** Splits a linker's name such as `gopkg.in/yaml%2ev3.Node` into its import path and the rest. */
export function splitSymbol(symbol: string): GlobalName {
  const head = symbol.split(/[[(]/, 1)[0];
  const dot = head.indexOf('.', head.lastIndexOf('/') + 1);
  if (dot < 0) return { path: '', name: symbol };
  const path = symbol.slice(0, dot).replace(/(%[\da-f]{2})+/g, (escapes) => {
    return Buffer.from(escapes.replaceAll('%', ''), 'hex').toString();
  });
  return { path, name: symbol.slice(dot + 1) };
}

/** A name declared at a package's top level. */
export interface GlobalName {
  path: string;
  name: string;
}
