/** The script of the page that `skewbox explain -o` writes. */
import type { Lecture } from '../lecture/lecture-data.ts';
import { embeddedData, html } from './dom.ts';
import { Session } from './session.ts';
import { notices, panesOf, topBar } from './viewer.ts';

function show(lecture: Lecture): void {
  const session = new Session(lecture);
  document.title = `${lecture.title} · Skewbox explain`;
  document.body.append(
    topBar(html('code', {}, lecture.title), notices(session)),
    html('main', {}, ...panesOf(session)),
  );
}

function decompress(base64: string): Promise<Lecture> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
}

const data = embeddedData<Lecture | string>();
if (typeof data === 'string') void decompress(data).then(show);
else show(data);
