import { toggle } from './definition-form';

/** These rows of the table of settings say what a trace has, and shows. */
export const TRACE_SETTINGS = {
  openLoops: toggle('Open loops', 'Show the turns of each loop in a trace.', ['brief'], {
    section: 'Traces',
  }),
  openCalls: {
    type: 'patterns',
    default: [],
    label: 'Open calls',
    description:
      'In a trace, first open the calls of functions whose name contains a match of one of these regular expressions, with their loops.',
    styles: ['brief'],
  },
  traceInto: {
    type: 'patterns',
    default: [],
    label: 'Trace into',
    description:
      'Also trace the code of packages whose import path contains a match of one of these regular expressions.',
  },
} as const;
