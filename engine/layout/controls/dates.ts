// prettier-ignore
const MONTHS = [
  'January', 'February', 'March', 'April', 'May', 'June', 'July', 'August', 'September', 'October', 'November', 'December',
];

export const NARROW_SPACE = '\u202f';

/** Text for the American locale. The parts at odd places are the fields that a user edits; those between are literal. */
type Parts = readonly string[];

function date(value: string): Parts {
  const [, year = 'yyyy', month = 'mm', day = 'dd'] = /^(\d{4,6})-(0[1-9]|1[0-2])-([0-3]\d)$/.exec(value) ?? [];
  return ['', month, '/', day, '/', year];
}

/** `step` is in seconds. */
function time(value: string, step: number = 60): Parts {
  const [, hour, minute = '--', second] = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?$/.exec(value) ?? [];
  const clockHour = hour ? String(Number(hour) % 12 || 12).padStart(2, '0') : '--';
  const half = ['AM', 'PM'][Math.floor(Number(hour) / 12)] ?? '--';
  const seconds = Number(second) > 0 || step % 60 > 0 ? [':', second ?? (hour ? '00' : '--')] : [];
  return ['', clockHour, ':', minute, ...seconds, NARROW_SPACE, half];
}

function dateAndTime(value: string, step?: number): Parts {
  const [day = '', clock] = value.split(/[T ]/);
  return [...date(clock ? day : ''), ', ', ...time(clock ?? '', step).slice(1)];
}

function monthOfYear(value: string): Parts {
  const [, year = '----', month] = /^(\d{4,6})-(0[1-9]|1[0-2])$/.exec(value) ?? [];
  return ['', MONTHS[Number(month) - 1] ?? '---------', ' ', year];
}

function weekOfYear(value: string): Parts {
  const [, year = '----', week = '--'] = /^(\d{4,6})-W([0-5]\d)$/.exec(value) ?? [];
  return ['Week ', week, ', ', year];
}

export type DateFormat = (value: string, step?: number) => Parts;

/** By the `type` of the input. A value that is not valid shows the pattern. */
export const DATE_FORMATS: ReadonlyMap<string, DateFormat> = new Map([
  ['date', date],
  ['time', time],
  ['datetime-local', dateAndTime],
  ['month', monthOfYear],
  ['week', weekOfYear],
]);
