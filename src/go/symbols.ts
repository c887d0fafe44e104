import { SHAPE_PATH } from './type-syntax';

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

/** The linker escapes the dots of a path's last element, so that the next dot ends the path. */
export function escapePath(path: string): string {
  if (path === SHAPE_PATH) return path;
  return path.replace(/[^!-~]+|["%]|\.(?!.*\/)/g, (text) =>
    Buffer.from(text).toString('hex').replace(/../g, '%$&'),
  );
}
