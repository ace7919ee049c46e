import { html } from 'lit/html.js';
import type { Vec3 } from '../../oriel-viewer.js';
import { actions } from '../actions.js';
import { iconButton } from '../controls.js';
import { type Inspector, user } from '../inspector.js';

/** Each face's outward normal, and the directions of its right and its top. */
// prettier-ignore
const faces: Record<string, [normal: Vec3, right: Vec3, up: Vec3]> = {
  Top: [[0, 0, 1], [1, 0, 0], [0, 1, 0]],
  South: [[0, -1, 0], [1, 0, 0], [0, 0, 1]],
  East: [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  North: [[0, 1, 0], [-1, 0, 0], [0, 0, 1]],
  West: [[-1, 0, 0], [0, -1, 0], [0, 0, 1]],
  Bottom: [[0, 0, -1], [1, 0, 0], [0, -1, 0]],
};

export function viewCube(inspector: Inspector) {
  const { viewer } = inspector;
  const { azimuth, elevation } = viewer.camera.orientation;
  const action = (name: 'projection' | 'walk', pressed?: boolean) => {
    const { icon, label, key } = actions[name];
    return iconButton(icon, label, () => inspector.run(actions[name].run(viewer)), {
      key,
      pressed,
    });
  };
  return html`<div class="navigator" part="view-cube" role="group" aria-label="View">
    <div class="cube" .style=${`transform: rotateX(${-elevation}deg) rotateY(${-azimuth}deg)`}>
      ${Object.entries(faces).map(([name, axes]) => {
        const look = (event: MouseEvent) => viewer.camera.lookFrom(direction(event, ...axes), user);
        return html`<button class=${name.toLowerCase()} aria-label="${name} view" @click=${look}>
          ${name}
        </button>`;
      })}
    </div>
    <div class="card">
      ${iconButton('fit', 'Fit everything', () => viewer.camera.fit(undefined, user))}
      ${action('projection', viewer.camera.state?.projection === 'orthographic')}
      ${action('walk', viewer.camera.navigation === 'walk')}
    </div>
  </div>`;
}

/** A click near a face's edge or corner looks from that edge or corner. */
function direction(event: MouseEvent, normal: Vec3, right: Vec3, up: Vec3): Vec3 {
  if (event.detail === 0) return normal;
  const size = (event.currentTarget as HTMLElement).clientWidth;
  const zone = (offset: number) => (offset < size * 0.2 ? -1 : offset > size * 0.8 ? 1 : 0);
  const along = (axis: 0 | 1 | 2) =>
    normal[axis] + zone(event.offsetX) * right[axis] - zone(event.offsetY) * up[axis];
  return [along(0), along(1), along(2)];
}
