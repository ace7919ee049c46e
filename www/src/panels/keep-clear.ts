// Moves the camera when the details would cover what the user has just clicked, or the first view.
import type { Box, CameraState, Hit, OrielViewer, Vec3, ViewerEvent } from '../api.js';
import { type Inspector, onChange, user } from './inspector.js';
import { viewRectangle } from './overlay/view-events.js';
import { moved } from './points.js';

/** The camera waits this long, in case the click is the first of two. */
const doubleClickMilliseconds = 400;
const marginPixels = 24;

export function keepClearOfDetails(inspector: Inspector, findCard: () => Element | null): void {
  const { viewer, signal } = inspector;
  let timer: number | undefined;
  /** The first view fills the whole width, so all of it must make room. */
  let isFirstView = true;

  /** Steps back and aside, so that the first view fits beside the details. Returns whether it did. */
  function narrowFirstView(): boolean {
    const card = findCard()?.getBoundingClientRect();
    const { state, navigation } = viewer.camera;
    if (!isFirstView || inspector.narrow || !card || !state || navigation !== 'orbit') return false;
    const view = viewRectangle(viewer);
    const covered = view.right - card.left;
    if (covered >= view.width / 2) return false;
    const growth = view.width / (view.width - covered);
    const eye = moved(state.target, offset(state.target, state.eye), growth);
    slide(viewer, { ...state, eye }, state.target, [covered / 2, 0]);
    return true;
  }

  async function makeRoom(hit: Hit): Promise<void> {
    const card = findCard()?.getBoundingClientRect();
    const box = await viewer.bounds({ ...hit, exact: true });
    const { state, navigation } = viewer.camera;
    const at = viewer.measure.project(hit.point);
    if (!card || !box || !state || !at || navigation === 'walk') return;
    const view = viewRectangle(viewer);
    const element = onScreen(viewer, box);
    if (inspector.narrow) {
      const rise = at.clientY + marginPixels - card.top;
      if (rise > 0) slide(viewer, state, hit.point, [0, -rise]);
    } else if (!narrowFirstView() && element.top < card.bottom) {
      // All of the element comes clear if it fits, or else the point that was clicked.
      const forElement = Math.min(
        element.right + marginPixels - card.left,
        element.left - view.left,
      );
      const forPoint = at.clientY < card.bottom ? at.clientX + marginPixels - card.left : 0;
      const shift = Math.max(forElement, forPoint);
      if (shift > 0) slide(viewer, state, hit.point, [shift, 0]);
    }
  }

  viewer.addEventListener(
    'pick',
    (event) => {
      const { hit } = event.detail;
      clearTimeout(timer);
      if (hit)
        timer = window.setTimeout(
          () => event.defaultPrevented || inspector.run(makeRoom(hit)),
          doubleClickMilliseconds,
        );
    },
    { signal },
  );
  // What is selected in a list opens the details too.
  let listTimer: number | undefined;
  const onSelect = ({ detail }: ViewerEvent<'select'>) => {
    clearTimeout(listTimer);
    if (detail.user) listTimer = window.setTimeout(narrowFirstView, 2 * doubleClickMilliseconds);
  };
  viewer.addEventListener('select', onSelect, { signal });
  const onCameraChange = () => {
    clearTimeout(timer);
    isFirstView = false;
  };
  viewer.addEventListener('camera-change', onCameraChange, { signal });
  viewer.addEventListener('pointerdown', () => clearTimeout(timer), { signal });
  onChange(inspector, ['models'], () => (isFirstView ||= viewer.models.length === 0));
}

function offset(from: Vec3, to: Vec3): Vec3 {
  return moved(to, from, -1);
}

/** A corner behind the camera counts as far out on both sides. */
function onScreen(viewer: OrielViewer, { min, max }: Box) {
  const corners = [min, max].flatMap(([x]) =>
    [min, max].flatMap(([, y]) => [min, max].map(([, , z]): Vec3 => [x, y, z])),
  );
  const places = corners.map((corner) => viewer.measure.project(corner));
  return {
    left: Math.min(...places.map((at) => at?.clientX ?? -Infinity)),
    right: Math.max(...places.map((at) => at?.clientX ?? Infinity)),
    top: Math.min(...places.map((at) => at?.clientY ?? -Infinity)),
  };
}

/** Moves the camera to the right and upwards, by as much as these pixels span at a point. */
function slide(
  viewer: OrielViewer,
  state: CameraState,
  point: Vec3,
  [right, up]: [number, number],
): void {
  const radians = Math.PI / 180;
  const { azimuth, elevation } = viewer.camera.orientation;
  const [sinAzimuth, cosAzimuth] = [Math.sin(azimuth * radians), Math.cos(azimuth * radians)];
  const [rise, level] = [Math.sin(elevation * radians), Math.cos(elevation * radians)];
  const reference = state.projection === 'perspective' ? point : state.target;
  const [x, y, z] = offset(reference, state.eye);
  const depth = (x * sinAzimuth - y * cosAzimuth) * level + z * rise;
  const metresPerPixel =
    (2 * depth * Math.tan((state.fieldOfView * radians) / 2)) / viewRectangle(viewer).height;
  const shifted = (place: Vec3) => {
    const sideways = moved(place, [cosAzimuth, sinAzimuth, 0], right * metresPerPixel);
    return moved(sideways, [-sinAzimuth * rise, cosAzimuth * rise, level], up * metresPerPixel);
  };
  viewer.camera.set({ eye: shifted(state.eye), target: shifted(state.target) }, user);
}
