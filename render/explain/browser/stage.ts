import { pathContains, polygonPath } from '../../../engine/geometry/path.ts';
import { boundsOfPoints, type Point } from '../../../engine/geometry/rect.ts';
import type { Polygon } from '../format.ts';
import { button, fill, html, setAttributes, svg } from './dom.ts';
import { figureOf, OVERLAYS } from './overlays.ts';
import { pictureCanvas } from './picture.ts';
import type { Still, Session } from './session.ts';
import { paintScrubber, timeSlider } from './sliders.ts';

const ZOOM = { least: 0.25, most: 8, factor: Math.SQRT2 };

/** The picture with its overlays, their switches, and the sliders. */
export function stagePane(session: Session): HTMLElement {
  const drawing = svg('svg', { class: 'overlays', 'aria-hidden': 'true' });
  const sheet = html('div', { class: 'sheet' }, pictureCanvas(session), drawing);
  const table = html('div', { class: 'table', tabindex: 0, role: 'group', 'aria-label': 'Picture' }, sheet);
  const legend = html('div', { class: 'legend', role: 'group', 'aria-label': 'Overlays' });
  const layers = OVERLAYS.map((overlay) => overlayLayer(overlay, session));
  fill(drawing, ...layers.map(({ group }) => group));
  fill(legend, ...layers.map(({ chip }) => chip).reverse());

  const unit = (): number => session.lecture.area.width / (sheet.clientWidth || 1);
  const draw = (): void => {
    const { area, explanation } = session.lecture;
    sheet.style.aspectRatio = `${area.width} / ${area.height}`;
    sheet.style.setProperty('--ratio', String(area.width / explanation.viewport.height));
    setAttributes(drawing, { viewBox: `0 0 ${area.width} ${area.height}` });
    const size = unit();
    drawing.style.setProperty('--unit', `${size}px`);
    drawing.classList.toggle('stepping', session.isStepping);
    for (const layer of layers) layer.draw(size);
  };
  session.watch(draw);
  new ResizeObserver(draw).observe(sheet);
  followSelection(session, table, unit);

  sheet.addEventListener('click', ({ clientX, clientY }) => {
    const { left, top } = sheet.getBoundingClientRect();
    session.select(boxAt({ x: (clientX - left) * unit(), y: (clientY - top) * unit() }, session.frame));
  });
  const sliders = html('div', { class: 'sliders' }, zoomButtons(sheet), paintScrubber(session), timeSlider(session));
  return html('section', { class: 'pane stage' }, legend, table, sliders);
}

function overlayLayer(
  overlay: (typeof OVERLAYS)[number],
  session: Session,
): { group: SVGElement; chip: HTMLElement; draw(unit: number): void } {
  const [halo, path, labels] = [svg('path', { class: 'halo' }), svg('path', { class: 'line' }), svg('g')];
  const group = svg('g', { class: overlay.name }, halo, path, labels);
  const input = html('input', { type: 'checkbox', checked: '' });
  const chip = html('label', { class: `chip ${overlay.name}` }, input, overlay.title);
  input.addEventListener('change', () => group.classList.toggle('off', !input.checked));
  const draw = (unit: number): void => {
    const figure = figureOf(overlay, session, unit);
    for (const each of [halo, path]) setAttributes(each, { d: figure?.path });
    fill(labels, ...(figure?.labels ?? []).map(({ x, y, text }) => svg('text', { x, y }, text)));
    chip.classList.toggle('idle', !figure);
  };
  return { group, chip, draw };
}

function zoomButtons(sheet: HTMLElement): HTMLElement {
  let zoom = 1;
  const by = (factor: number) => (): void => {
    zoom = Math.min(ZOOM.most, Math.max(ZOOM.least, zoom * factor));
    sheet.style.setProperty('--zoom', String(zoom));
  };
  return html(
    'span',
    { class: 'zoom' },
    button('−', by(1 / ZOOM.factor), 'Zoom out'),
    button('+', by(ZOOM.factor), 'Zoom in'),
  );
}

/** Scrolls a tall picture to a newly selected box that is out of sight. */
function followSelection(session: Session, table: HTMLElement, unit: () => number): void {
  let last: number | undefined;
  const follow = (): void => {
    const { id, polygon } = session.box;
    if (id === last || !table.isConnected) return;
    last = id;
    const { y, height } = boundsOfPoints(polygon);
    const [top, bottom] = [y / unit(), (y + height) / unit()];
    if (bottom < table.scrollTop || top > table.scrollTop + table.clientHeight * 0.9) {
      table.scrollTop = top - table.clientHeight / 4;
    }
  };
  session.watch(follow);
  requestAnimationFrame(follow);
}

function boxAt(point: Point, { boxes, hitOrder }: Still): number {
  const holdsPoint = (polygon: Polygon): boolean =>
    polygon.length > 2 && pathContains(polygonPath(polygon), 'nonzero', point);
  return hitOrder.findLast((id) => holdsPoint(boxes[id]!.polygon) && boxes[id]!.clips.every(holdsPoint)) ?? 0;
}
