/** The script of `skewbox explain --serve`: the same panes, beside an editor. */
import type { Lecture } from '../lecture/lecture-data.ts';
import type { ExplainRequest, FileChange, Sheet } from '../playground/protocol.ts';
import { button, embeddedData, fill, html } from './dom.ts';
import { Editor } from './editor.ts';
import { Session } from './session.ts';
import { notices, panesOf, topBar } from './viewer.ts';

const TYPING_PAUSE_MS = 200;

/** `text` is what the server gave last, `draft` what the editor has made of it, and `replaced` a draft that lost to a save. */
type OpenSheet = { -readonly [Key in keyof Sheet]: Sheet[Key] } & { draft: string; replaced?: string };

const sheets = embeddedData<Sheet[]>().map((sheet): OpenSheet => ({ ...sheet, draft: sheet.text }));
const followed = sheets.find(({ isFile }) => isFile);
let sheet = sheets.find(({ name }) => `#${encodeURIComponent(name)}` === location.hash) ?? sheets[0]!;
let shown: { session: Session; sheet: Sheet } | undefined;
let isBusy = false;
let pause: number | undefined;

const editor = new Editor((text) => {
  sheet.draft = text;
  clearTimeout(pause);
  pause = setTimeout(refresh, TYPING_PAUSE_MS);
});
const menu = html(
  'select',
  { 'aria-label': 'Page or lesson' },
  ...sheets.map(({ title }) => html('option', {}, title)),
);
const status = html('p', { class: 'status', role: 'status' });
const rescue = html('span');
const heading = html(
  'header',
  {},
  html('h2', {}, 'Source'),
  rescue,
  button('Reset', () => edit(sheet.text)),
);
const main = html(
  'main',
  { class: 'playground' },
  html('section', { class: 'pane source' }, heading, editor.element, status),
);
const noticeSlot = html('div', { class: 'notices' });

function edit(text: string): void {
  editor.show((sheet.draft = text));
  fill(rescue, sheet.replaced !== undefined && button('Bring back my edits', bringBack));
  void refresh();
}

function bringBack(): void {
  const text = sheet.replaced!;
  sheet.replaced = undefined;
  edit(text);
}

/** One request at a time. If the text has changed by the time of the answer, it asks again. */
async function refresh(): Promise<void> {
  if (isBusy) return;
  const [asked, text] = [sheet, sheet.draft];
  main.setAttribute('aria-busy', String((isBusy = true)));
  const answer = await requestLecture({ name: asked.name, text });
  if (typeof answer !== 'string') present(answer, asked);
  fill(status, typeof answer === 'string' && answer);
  main.setAttribute('aria-busy', String((isBusy = false)));
  if (sheet !== asked || sheet.draft !== text) await refresh();
}

/** Or why there is none. */
async function requestLecture(request: ExplainRequest): Promise<Lecture | string> {
  try {
    const response = await fetch('/explain', { method: 'POST', body: JSON.stringify(request) });
    const answer = (await response.json()) as Lecture | { error: string };
    return 'error' in answer ? answer.error : answer;
  } catch {
    return 'The playground has stopped. Start it again with skewbox explain --serve.';
  }
}

function present(lecture: Lecture, from: Sheet): void {
  const session = shown?.session ?? new Session(lecture);
  if (!shown) {
    main.append(...panesOf(session));
    noticeSlot.replaceWith(notices(session));
    session.watch(() => editor.markLine(session.box.source?.line));
  } else if (shown.sheet === from) session.reopen(lecture);
  else session.open(lecture);
  shown = { session, sheet: from };
}

/** The file wins over the editor, but what was typed there can be had back. */
function follow(file: OpenSheet, change: FileChange): void {
  if (sheet === file) fill(status, 'error' in change && change.error);
  if ('error' in change || change.text === file.text) return;
  if (file.draft !== file.text) file.replaced = file.draft;
  file.text = file.draft = change.text;
  if (sheet === file) edit(change.text);
}

menu.selectedIndex = sheets.indexOf(sheet);
menu.addEventListener('change', () => {
  sheet = sheets[menu.selectedIndex]!;
  history.replaceState(null, '', `#${encodeURIComponent(sheet.name)}`);
  edit(sheet.draft);
});
if (followed) {
  new EventSource('/changes').addEventListener('message', ({ data }) =>
    follow(followed, JSON.parse(data) as FileChange),
  );
}
document.title = 'Skewbox playground';
document.body.append(topBar(menu, noticeSlot), main);
edit(sheet.draft);
