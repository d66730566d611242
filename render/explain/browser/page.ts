/** The script of the page that `skewbox explain -o` writes. */
import type { Lecture } from '../lecture/lecture-data.ts';
import { embeddedData, html } from './dom.ts';
import { Session } from './session.ts';
import { notices, panesOf, topBar } from './viewer.ts';

const session = new Session(embeddedData<Lecture>());
const { title } = session.lecture;
document.title = `${title} · Skewbox explain`;
document.body.append(topBar(html('code', {}, title), notices(session)), html('main', {}, ...panesOf(session)));
