import { html } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { Side, Vec3 } from '../../api.js';
import { actions } from '../actions.js';
import { iconButton } from '../controls.js';
import { type Inspector, user } from '../inspector.js';

/** Each face's outward normal, and the directions of its right and its top. */
// prettier-ignore
const faces: Record<Side, [normal: Vec3, right: Vec3, up: Vec3]> = {
  top: [[0, 0, 1], [1, 0, 0], [0, 1, 0]],
  south: [[0, -1, 0], [1, 0, 0], [0, 0, 1]],
  east: [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  north: [[0, 1, 0], [-1, 0, 0], [0, 0, 1]],
  west: [[-1, 0, 0], [0, -1, 0], [0, 0, 1]],
  bottom: [[0, 0, -1], [1, 0, 0], [0, -1, 0]],
};

/** A click within this share of a face's width from its border counts for the edge there. */
const edgeShare = 0.2;

/** The cube that shows and sets the direction of view, with the buttons below it. */
export function viewCube(inspector: Inspector) {
  const { viewer } = inspector;
  const { azimuth, elevation } = viewer.camera.orientation;
  const action = (name: 'projection' | 'walk', pressed?: boolean) => {
    const { icon, label, key } = actions[name];
    return iconButton(icon, label(), () => inspector.run(actions[name].run(viewer)), {
      key,
      pressed,
    });
  };
  return html`<div class="navigator" part="view-cube" role="group" aria-label=${text('cube.label')}>
    <div class="cube" .style=${`transform: rotateX(${-elevation}deg) rotateY(${-azimuth}deg)`}>
      ${(Object.keys(faces) as Side[]).map((side) => {
        const look = (event: MouseEvent) =>
          viewer.camera.lookFrom(direction(event, ...faces[side]), user);
        return html`<button class=${side} aria-label=${text(`cube.${side}-view`)} @click=${look}>
          ${text(`cube.${side}`)}
        </button>`;
      })}
    </div>
    <div class="card">
      ${iconButton('fit', text('cube.fit'), () => viewer.camera.fit(undefined, user))}
      ${action('projection', viewer.camera.state?.projection === 'orthographic')}
      ${action('walk', viewer.camera.navigation === 'walk')}
    </div>
  </div>`;
}

/** A click near a face's edge or corner looks from that edge or corner. */
function direction(event: MouseEvent, normal: Vec3, right: Vec3, up: Vec3): Vec3 {
  // A click from the keyboard has no position.
  if (event.detail === 0) return normal;
  const size = (event.currentTarget as HTMLElement).clientWidth;
  const zone = (offset: number) => {
    if (offset < size * edgeShare) return -1;
    return offset > size * (1 - edgeShare) ? 1 : 0;
  };
  const along = (axis: 0 | 1 | 2) =>
    normal[axis] + zone(event.offsetX) * right[axis] - zone(event.offsetY) * up[axis];
  return [along(0), along(1), along(2)];
}
