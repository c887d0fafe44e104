import type { ChangeReport } from '../diff/change-report';
import type { Skipped } from '../meaning/marks';
import type {
  Crumb,
  Outline,
  Remarks,
  StyledText,
  WrittenMembers,
} from '../render/document/document';
import type { SettingName, Settings } from '../settings/definitions';
import type { StyleName } from '../settings/names';

import type { VisualRequest, VisualToPanel } from './visuals';

export type { Crumb, Remarks };

export interface Page extends StyledText, Outline {
  /** The sorted offsets of the values that differ from the snapshot being compared with. */
  changed: Int32Array;
  /** When a page shows several values, these are the expressions above them. */
  titles: Remarks;
  skips: Skip[];
  /** A text that follows a scroll has these, by which a reader in a marker's space finds their member. */
  longContainers: WrittenMembers[];
}

/** A marker for members that the text leaves out. `target` is that of its link. */
export type Skip = Skipped & { target: number };

/**
 * With `text`, the page has all that is to be searched. With `value`, the host searches what the page
 * lacks. With `part`, the style cannot be written piece by piece, so the host searches names and values.
 */
export type SearchScope = 'text' | 'value' | 'part';

/** How far the host's search has come. */
export interface SearchReport {
  /** The report answers the query with this number. */
  queryId: number;
  total: number;
  /** The index of the match that the reader is at, or -1. */
  current: number;
  state: 'running' | 'paused' | 'done' | 'full';
  values: number;
  hasGaps: boolean;
  /** The filter shows only this many matches. */
  filtered?: number;
  failure?: string;
}

export type SearchRequest =
  | {
      ask: 'start';
      queryId: number;
      source: string;
      flags: string;
      filters: boolean;
      moves: boolean;
    }
  | { ask: 'step'; by: number }
  | { ask: 'rest' | 'pause' | 'end' };

/** A piece of one of a page's large fields, deflated. */
export interface Chunk {
  field: {
    [Name in keyof Page]: Page[Name] extends string | ArrayBufferView ? Name : never;
  }[keyof Page];
  /** A string is in UTF-8. A typed array is in the machine's byte order. */
  bytes: Uint8Array;
  /** Unless this is 0, each 32-bit word is stored as its difference from the word `stride` words earlier. */
  stride: number;
}

export type Question = 'trace' | 'forecast' | 'panic' | 'sizes' | 'holders' | 'instances';

export interface Heading {
  expression: string;
  functionName: string;
  /** The location is a file's name and a line, as in `main.go:12`. */
  location: string;
  /** The value is the answer to a question about this code. */
  again?: { asks: Question; code: string };
}

/** A request from the page to the host that needs no arguments. */
export type Action =
  | 'ready'
  | 'cancel'
  | 'saveDefaults'
  | 'reset'
  | 'copyText'
  | 'copyGoLiteral'
  | 'saveText'
  | 'saveSnapshot'
  | 'revealSource'
  | 'askExpression'
  | 'readAgain'
  | 'spewAgain'
  | 'callMethods'
  | 'toggleFollow'
  | 'togglePin'
  | 'earlier'
  | 'later'
  | 'wholeValue'
  | 'why'
  | 'compare'
  | 'stopComparing'
  | 'showTexts';

/** A line about the panel's state, and what can be done next. */
export interface Notice {
  text: string;
  offer?: { label: string; action: Action };
  /** It is about the text, and is hidden while a table, a graph or a picture is shown. */
  isOfText?: boolean;
}

export interface Status {
  notice?: Notice;
  hasValue: boolean;
  following: boolean;
  pinned: boolean;
  /** The panel shows only a part of the value as its root, and the button that leaves it has this label. */
  wayOut?: string;
  offersWhy: boolean;
  /** The panel shows a saved file or a Spew point's hits, so it can be neither followed nor pinned. */
  isRecord: boolean;
  /** The number of the hit that is shown. */
  hit?: number;
  /** Which of the followed stops is shown, counting from 1, and how many there are. */
  history: { position: number; length: number };
}

export interface HitList {
  summary: string;
  /** Sentences about the hits that have no row. */
  losses: string[];
  rows: HitRow[];
}

export interface HitRow {
  number: number;
  time: string;
  /** The time since the previous hit. */
  gap: string;
  goroutine: number;
  /** How the values differ from those of the previous hit. */
  changes: string;
  isChanged: boolean;
}

export interface Comparison extends Omit<ChangeReport, 'changed'> {
  /** What the value is compared with, as in `the stop before`. */
  against: string;
}

export interface SidebarState {
  settings: Settings;
  /** These settings differ from the saved defaults. */
  unsaved: SettingName[];
  /** Some setting differs from Spew's own default. */
  customised: boolean;
  problems: Partial<Record<SettingName, string>>;
  /** These settings have no effect on the value that is shown. */
  idle: SettingName[];
  /** Whether the user last left the sidebar open. It is undefined until they first toggle it. */
  isOpen?: boolean;
}

export type ToPanel =
  | VisualToPanel
  | {
      type: 'show';
      /** Later messages carry this id, so that one about an older page can be ignored. */
      pageId: number;
      page: Page;
      heading: Heading;
      notes: Notice[];
      comparison?: Comparison;
      /** The expression is unchanged, so the reader's folds and position are worth keeping. */
      keepsPosition: boolean;
      /** The style has changed, and the cursor's value is now at this offset. */
      cursor?: number;
      wraps: boolean;
      /** A fuller text will follow, with more of the value or more results of methods. */
      isDraft: boolean;
      searchScope: SearchScope;
      /** The text differs from the one before only in which members it leaves out. */
      isScrolled: boolean;
      /** The host's search holds for this text as it did for the one before. */
      keepsSearch: boolean;
      isTrace: boolean;
      /** The lines tell of the heap, and are no parts of the program's values. */
      isReport: boolean;
      /** The text is of the last of these roots. The reader comes back to their place in each of the others. */
      roots?: number[];
    }
  /** A chunk comes before the `show` with the same id. `index` counts from 0. */
  | { type: 'chunk'; pageId: number; index: number; chunk: Chunk }
  /** A jump `to` a match selects that. */
  | { type: 'jump'; pageId: number; offset: number; to?: 'match' }
  | { type: 'found'; report: SearchReport }
  | { type: 'busy'; text?: string; hasNoCancel?: boolean }
  | { type: 'status'; status: Status }
  | { type: 'sidebar'; state: SidebarState }
  | { type: 'hits'; hits: HitList }
  | { type: 'crumbs'; crumbs: Crumb[] };

export type ToHost =
  | ({ type: 'visual' } & VisualRequest)
  | { type: 'action'; action: Action }
  | { type: 'set'; name: SettingName; value: unknown }
  | { type: 'hit'; number: number }
  | { type: 'cursor'; pageId: number; offset: number; hasFocus: boolean }
  /** The path hashes of the members that start on the visible lines and on the cursor's line. */
  | { type: 'onScreen'; pageId: number; keys: number[] }
  /** The user has clicked a marker that does not jump. */
  | { type: 'marker'; pageId: number; target: number }
  /** The reader has scrolled near a member that a marker stands for. */
  | { type: 'near'; pageId: number; target: number; index: number }
  | ({ type: 'search' } & SearchRequest)
  /** The user has picked a style in the toolbar. */
  | { type: 'switch'; style: StyleName }
  | { type: 'sidebar'; isOpen: boolean };

/** VS Code keeps this over a reload of the window. It writes it to disk, so it never holds a value. */
export interface ViewState {
  held?: Heading;
  pinned?: boolean;
}

/** The argument that VS Code passes to a command of the panel's context menu. */
export interface NodeContext {
  webviewSection: 'value';
  pageId: number;
  offset: number;
}
