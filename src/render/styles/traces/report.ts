// Writes a trace for reading: first its outcome and where that was decided, and then its steps.

import { commentText } from '../../../go/quote';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { isOfType } from '../../../snapshot/values/own-types';
import { STEP } from '../../../snapshot/values/traces';
import type { Style } from '../../printer/context';
import { fieldOf, membersOf, plain } from '../answers/parts';
import { openWithin, stepTree } from './outline';
import { StepLines } from './steps';

export const traceStyle: Style = (context, root) => new Report(context).whole(root);

/** The panel opens as many lines as this at first. It folds further to fit its screen. */
const PANEL_LINES = 200;
const MAX_NAMED = 5;
const OUTCOME_ROOM = 320;

class Report extends StepLines {
  whole(root: ValuePath): void {
    const { settings, hints } = this.context;
    const tree = stepTree(root);
    openWithin(tree, hints ? PANEL_LINES : settings.maxLines || Infinity, settings, hints === true);
    if (isOfType(root.value.type, STEP)) this.step(tree, root, 0);
    else {
      this.line(0, () => this.outcome(root));
      for (const each of membersOf(fieldOf(root, 'Errors')))
        this.within(root, each, () => this.errorStep(each), 0);
      if (tree.children.length > 0) this.line(0, () => {});
      this.children(tree, 0);
    }
    const libraries = [...this.closedLibraries].slice(0, MAX_NAMED).map(commentText).join(', ');
    if (libraries && !hints)
      this.out.note(
        `Calls of libraries are closed. The setting traceInto opens them: ${libraries}.`,
      );
    this.out.newline();
  }

  private outcome(trace: ValuePath): void {
    const { out } = this;
    const [kind, ending] = [plain(trace, 'Kind'), plain(trace, 'Ending')];
    if (kind === 'panic') {
      this.field(trace, 'Of', '', 'type');
      out.text(' has panicked', 'gap');
      this.field(trace, 'From', ' at ');
      return this.panic(trace);
    }
    const isForecast = kind === 'forecast';
    if (isForecast) {
      out.text('Forecast', 'keyword');
      this.field(trace, 'From', ' from ');
      this.line(0, () => {});
    }
    this.field(trace, 'Of', '', 'type');
    if (ending === 'panics') {
      out.text(isForecast ? ' would panic' : ' panics', 'gap');
      this.field(trace, 'At', ' at ');
      this.panic(trace);
    } else if (ending === 'returns') {
      out.text(isForecast ? ' would return' : ' returns', 'note');
      if (this.hasValues(trace, 'Results')) out.ascii(' ');
      this.values(trace, 'Results', ' = ', OUTCOME_ROOM);
    } else {
      if (!isForecast) out.markIncomplete('The trace ends before the code does.');
      out.text(plain(trace, 'At') ? ' can be followed' : ' cannot be followed to its end', 'note');
      this.field(trace, 'At', ' up to ');
      this.field(trace, 'Reason', ', as ');
    }
  }

  private panic(trace: ValuePath): void {
    const hasCause = plain(trace, 'Cause') !== '';
    this.field(trace, hasCause ? 'Cause' : 'Reason', ': ', 'keyword');
    if (hasCause) this.line(0, () => this.field(trace, 'Reason', '', 'note'));
  }

  private errorStep(step: ValuePath): void {
    this.out.text(plain(step, 'How') === 'wrapped' ? 'and ' : 'The error is ', 'note');
    this.field(step, 'How', '', 'note');
    this.field(step, 'By', plain(step, 'How') === 'first seen' ? ' from ' : ' by ', 'type');
    this.field(step, 'At', ' at ');
    this.field(step, 'Code', ':  ');
  }
}
