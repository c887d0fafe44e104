import { STYLE_NAMES } from '../../src/settings/definitions';

/** These styles can show any value. `wire` leaves out and refuses what encoding/json does. */
export const TOTAL_STYLES = STYLE_NAMES.filter((style) => style !== 'wire');
