import { quote } from './quote';
import { spell, spellSignature } from './type-syntax';
import type { TypeSpelling, FieldSyntax, TypeSyntax } from './type-syntax';

/** Gives what `reflect.Type.String` returns for a type. */
export function reflectName(syntax: TypeSyntax, packageName: (path: string) => string): string {
  const qualify = (path: string, name: string): string =>
    path ? `${packageName(path)}.${name}` : name;
  const braces = (keyword: string, members: string[]): string =>
    members.length > 0 ? `${keyword} { ${members.join('; ')} }` : `${keyword} {}`;
  const field = ({ name, type, embedded, tag }: FieldSyntax): string =>
    (embedded ? '' : `${name} `) + spell(type, spelling) + (tag && ` ${quote(tag)}`);
  const spelling: TypeSpelling = {
    named: ({ path, linkName }) => qualify(path, linkName),
    struct: (fields) => braces('struct', fields.map(field)),
    interface: (methods) =>
      braces(
        'interface',
        methods.map(({ path, name, type }) => qualify(path, name) + spellSignature(type, spelling)),
      ),
  };
  return spell(syntax, spelling);
}
