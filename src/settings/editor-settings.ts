import { toggle } from './definition-form';

/** These rows of the table of settings say where the editor shows values by itself. */
export const EDITOR_SETTINGS = {
  inlineValues: toggle(
    'Inline values',
    'Show variables beside the lines of the stopped Go function, unless `debug.inlineValues` is `off`.',
    [],
    { default: true, usedBy: 'the editor' },
  ),
  lookAhead: toggle(
    'Look ahead',
    'At each stop, show what the rest of the Go function would do beside its lines. Nothing runs in the program.',
    [],
    { usedBy: 'the editor' },
  ),
  hover: toggle(
    'Hover',
    "Show Spew's hover in place of the debugger's. Without this, it shows when you press Alt over a name.",
    [],
    { usedBy: 'the editor' },
  ),
};
