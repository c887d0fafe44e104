import { asOperand } from '../../../go/source/scan';
import type { ShownRow } from '../../../session/stop';
import { declaredName, linksTo, packageOf } from './steps';
import type { Link } from './steps';

/** A row's expression as a person would write it. */
export interface RowPath {
  text: string;
  /** Whether evaluating `text` gives the row's value. If not, the text is only a label. */
  leadsBack: boolean;
}

const FINDABLE_KEY = /^("|-?\d|true$|false$)/;

export function pathOfRow(shown: ShownRow): RowPath {
  const links = linksTo(shown);
  const path: RowPath = { text: '', leadsBack: true };
  for (const [index, link] of links.entries()) {
    // Go follows one pointer to a struct by itself.
    if (link.step.to === 'target' && links[index + 1]?.step.to === 'field') continue;
    const { text, leadsBack } = extended(path.text, link);
    path.text = text;
    path.leadsBack &&= leadsBack;
  }
  return path;
}

function extended(text: string, { step, shown }: Link): RowPath {
  const exact = (path: string): RowPath => ({ text: path, leadsBack: true });
  const label = (path: string): RowPath => ({ text: path, leadsBack: false });
  const operand = asOperand(text);
  switch (step.to) {
    case 'root':
      if (!step.expression) return label(declaredName(shown.row));
      return exact(packageOf(shown) === 'main' ? `main.${shown.row.name}` : step.expression);
    case 'field':
      return exact(`${operand}.${step.name}`);
    case 'unnamed':
      return label(`${operand}.${shown.row.name}`);
    case 'element':
      return exact(`${operand}[${step.index}]`);
    case 'range':
      // Only a map has a row for its length, and no expression picks some of a map's entries.
      return shown.siblings.some(({ name }) => name === 'len()')
        ? label(operand + shown.row.name)
        : exact(`${operand}[${step.start}:${step.start + step.count}]`);
    case 'target':
      return exact(`*${text.startsWith('*') ? text : operand}`);
    case 'data':
      return exact(`${operand}.(data)`);
    case 'length':
      return exact(`len(${text})`);
    case 'text':
      return exact(`string(${text})`);
    case 'key':
      return label('<key>');
    case 'value': {
      const path = `${operand}[${step.keyLiteral ?? '<key>'}]`;
      return FINDABLE_KEY.test(step.keyLiteral ?? '') ? exact(path) : label(path);
    }
  }
}
