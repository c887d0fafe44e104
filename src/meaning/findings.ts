import { commentText } from '../go/quote';
import type { SettingName } from '../settings/definitions';
import type { Gap } from '../snapshot/values/values';

const MAX_NOTES = 12;

/** What the user is told about a text as a whole. */
export class Findings {
  /** The limit was reached, so nothing more will be written. */
  full = false;
  protected complete = true;
  protected readonly problems: Partial<Record<SettingName, string>> = {};
  protected readonly notes = new Set<string>();

  /** Records that a setting does not fit the value. */
  problem(setting: SettingName, sentence: string): void {
    this.problems[setting] ??= sentence;
    this.note(sentence);
  }

  note(sentence: string): void {
    if (this.notes.size < MAX_NOTES) this.notes.add(sentence);
  }

  /** Records that the text is not the whole value. */
  markIncomplete(sentence: string): void {
    if (this.full) return;
    this.complete = false;
    this.note(sentence);
  }

  /** Records a gap, and returns the text to write where it is. */
  noteGap(gap: Gap, amount = ''): string {
    // The user asked for redaction, and a descriptor is no data, so the text still counts as complete.
    if (gap.reason !== 'masked' && gap.reason !== 'descriptor')
      this.markIncomplete(
        gap.reason === 'unreadable'
          ? 'Some parts are unreadable.'
          : `Some parts were not read: ${gap.detail}.`,
      );
    return gapWords(gap, amount);
  }
}

export function gapWords({ reason, detail }: Gap, amount = ''): string {
  if (reason === 'masked' || reason === 'descriptor') return detail;
  return `${amount}${amount && ' '}${reason === 'unreadable' ? 'unreadable' : 'not read'}: ${commentText(detail)}`;
}
