import type { ExplainedBox, Explanation } from '../format.ts';
import type { Lecture, Moment } from '../lecture/lecture-data.ts';

/** The part of an explanation that changes with time. */
export type Still = Pick<Explanation, 'boxes' | 'stacking' | 'hitOrder'>;

/** What is being looked at. Every pane shows it, and any pane may change it. */
export class Session {
  lecture: Lecture;
  frame: Still;
  /** An index into the lecture's moments. */
  moment = 0;
  /** How many paint steps are drawn. */
  painted = 0;
  /** Whether the box that was painted last stands in for the selection. */
  isScrubbing = false;
  /** An index into the steps of the selected transform. Nothing stands for the last. */
  private chosenStep: number | undefined;
  private selected = 0;
  private readonly listeners: (() => void)[] = [];

  constructor(lecture: Lecture) {
    this.lecture = lecture;
    this.frame = lecture.explanation;
    this.open(lecture);
  }

  get box(): ExplainedBox {
    return this.paintedBox ?? this.frame.boxes[this.selected] ?? this.frame.boxes[0]!;
  }

  get step(): number {
    return Math.min(this.chosenStep ?? Infinity, (this.box.transform?.steps.length ?? 1) - 1);
  }

  get isStepping(): boolean {
    return this.step < (this.box.transform?.steps.length ?? 0) - 1;
  }

  /** The box of the item that the scrubber has just drawn. */
  private get paintedBox(): ExplainedBox | undefined {
    const { paintSteps, explanation } = this.lecture;
    const item = this.isScrubbing ? explanation.paint[(paintSteps[this.painted - 1]?.end ?? 0) - 1] : undefined;
    return item && explanation.boxes[item.box];
  }

  /** Calls it now, and after every change. */
  watch(listener: () => void): void {
    this.listeners.push(listener);
    listener();
  }

  open(lecture: Lecture): void {
    this.lecture = lecture;
    this.moveTo(this.explainedMoment);
    this.select(firstOfInterest(lecture.explanation));
  }

  /** Opens the same page after an edit, and stays with the same box, step and time. */
  reopen(lecture: Lecture): void {
    const { id, label } = this.box;
    const time = this.lecture.moments[this.moment]?.time;
    const { boxes } = lecture.explanation;
    const same = boxes[id]?.label === label ? boxes[id] : boxes.find((box) => box.label === label);
    const moment = lecture.moments.findIndex((each) => each.time === time);
    this.lecture = lecture;
    this.selected = same?.id ?? firstOfInterest(lecture.explanation);
    this.seek(moment < 0 ? this.explainedMoment : moment);
  }

  select(id: number): void {
    this.isScrubbing = false;
    this.selected = id;
    this.stepTo(undefined);
  }

  stepTo(step: number | undefined): void {
    this.selected = this.box.id;
    this.chosenStep = step;
    this.isScrubbing = false;
    this.notify();
  }

  /** The paint order is that of the explained moment. */
  scrub(painted: number): void {
    this.moveTo(this.explainedMoment);
    this.painted = painted;
    this.chosenStep = undefined;
    this.isScrubbing = painted < this.lecture.paintSteps.length;
    this.notify();
  }

  seek(moment: number): void {
    this.moveTo(moment);
    this.notify();
  }

  private get explainedMoment(): number {
    return this.lecture.moments.findIndex(({ time }) => time === this.lecture.explanation.time);
  }

  private moveTo(index: number): void {
    const { explanation, moments, paintSteps } = this.lecture;
    this.moment = index;
    this.frame = index === this.explainedMoment ? explanation : frameAt(moments[index]!, explanation);
    this.painted = paintSteps.length;
    this.isScrubbing = false;
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }
}

function frameAt({ boxCount, changes, stacking, hitOrder }: Moment, base: Explanation): Still {
  const boxes = Array.from({ length: boxCount }, (_, id) => {
    if (!changes[id]) return base.boxes[id]!;
    const fields = Object.entries({ ...base.boxes[id], ...changes[id] }).filter(([, value]) => value !== null);
    return Object.fromEntries(fields) as unknown as ExplainedBox;
  });
  return { boxes, stacking: stacking ?? base.stacking, hitOrder: hitOrder ?? base.hitOrder };
}

/** What was asked for; or a fixed box that an ancestor has captured; or the first that is transformed. */
function firstOfInterest({ selected, boxes }: Explanation): number {
  const isCaptured = ({ cascade, containingBlock }: ExplainedBox): boolean =>
    containingBlock?.box !== 0 && cascade.some(({ computed }) => computed === 'fixed');
  return selected?.[0] ?? (boxes.find(isCaptured) ?? boxes.find(({ transform }) => transform) ?? boxes[1])?.id ?? 0;
}
