import { formatNumber } from '../numbers.ts';
import { describeItem } from '../wording.ts';
import { button, fill, html, setAttributes } from './dom.ts';
import type { Session } from './session.ts';

const STEP_MS = 250;
/** A moment is shown for at least and at most this long while the timeline plays. */
const MOMENT_MS = { least: 30, most: 400 };

interface Reading {
  readonly value: number;
  readonly last: number;
  readonly position: string;
  readonly text: string;
  /** How long to stay on it while playing. */
  readonly delay: number;
}

/** A range with its reading in words, and a button that plays it to the end. */
function slider(name: string, session: Session, read: () => Reading, go: (value: number) => void): HTMLElement {
  const input = html('input', { type: 'range', min: 0, 'aria-label': name });
  const output = html('output', { 'aria-live': 'off' });
  let timer: number | undefined;
  const setTimer = (next: number | undefined): void => {
    clearTimeout(timer);
    timer = next;
    play.setAttribute('aria-pressed', String(next !== undefined));
  };
  const playFrom = (value: number): void => {
    go(value);
    const { last, delay } = read();
    // Whatever else moves the slider stops it.
    const next = (): void => (read().value === value ? playFrom(value + 1) : setTimer(undefined));
    setTimer(value < last ? setTimeout(next, delay) : undefined);
  };
  const toggle = (): void => {
    const { value, last } = read();
    if (timer === undefined) playFrom(value < last ? value + 1 : 0);
    else setTimer(undefined);
  };
  const play = button('', toggle, `Play: ${name}`);
  setAttributes(play, { class: 'play', 'aria-pressed': 'false' });
  input.addEventListener('input', () => go(input.valueAsNumber));

  const element = html('div', { class: 'slider' }, html('h2', {}, name), play, input, output);
  session.watch(() => {
    const { value, last, position, text } = read();
    element.hidden = last < 1;
    setAttributes(input, { max: last, 'aria-valuetext': `${position}: ${text}` });
    input.valueAsNumber = value;
    fill(output, html('b', {}, position), ' ', text).title = text;
  });
  return element;
}

export function paintScrubber(session: Session): HTMLElement {
  const read = (): Reading => {
    const { painted, lecture } = session;
    const { paint, boxes } = lecture.explanation;
    const [start, end] = [lecture.paintSteps[painted - 2]?.end ?? 0, lecture.paintSteps[painted - 1]?.end ?? 0];
    const item = paint[end - 1];
    const merged = end - start > 1 ? `${end - start} items, ending with: ` : '';
    const text = item ? merged + describeItem(item, boxes[item.box]!.label) : 'Nothing is painted yet';
    return {
      value: painted,
      last: lecture.paintSteps.length,
      position: `${end} / ${paint.length}`,
      text,
      delay: STEP_MS,
    };
  };
  return slider('Paint order', session, read, (value) => session.scrub(value));
}

export function timeSlider(session: Session): HTMLElement {
  const read = (): Reading => {
    const { moment, lecture } = session;
    const { moments, explanation } = lecture;
    const time = moments[moment]?.time ?? 0;
    return {
      value: moment,
      last: moments.length - 1,
      position: time === 'end' ? 'At rest' : `${formatNumber(time)} ms`,
      text:
        time === 'end' ? 'finite animations ended, endless ones at 0' : `of ${formatNumber(explanation.duration)} ms`,
      delay: Math.min(MOMENT_MS.most, Math.max(MOMENT_MS.least, explanation.duration / moments.length)),
    };
  };
  return slider('Time', session, read, (value) => session.seek(value));
}
