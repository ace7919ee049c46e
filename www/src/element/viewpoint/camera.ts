// The viewer's camera as BCF describes one, and back.
import type { BcfViewpoint } from '../../analysis/types.js';
import { OrielError } from '../../errors.js';
import { message } from '../../messages/element.js';
import type { CameraState } from '../camera.js';
import type { Vec3 } from '../space.js';
import { along, cross, dot, minus, type ModelFrame, unit } from './vectors.js';

const degrees = Math.PI / 180;
/** An orthographic camera has no angle of view in BCF. This one counts if the user leaves that projection. */
const usualAngle = 40;
/** The viewer's camera has no up vector. One that looks straight down holds its turn in a tilt this small. */
const plumbTilt = 1e-5;
/** A view is steep within about 10° of the vertical, and level within about 2° of roll. */
const steepTilt = 0.17;
const leastLevel = 0.9994;

/** A viewpoint's camera, in the viewer's coordinates. */
export interface Sight {
  eye: Vec3;
  direction: Vec3;
  up: Vec3;
  /** The picture's width over its height. */
  aspect: number;
  /** The vertical angle of view in degrees, or the height of an orthographic view in metres. */
  span: { angle: number } | { height: number };
}

/** It throws if the viewpoint has a camera that makes no sense. */
export function readSight(viewpoint: BcfViewpoint, frame: ModelFrame): Sight | undefined {
  const camera = viewpoint.perspective_camera ?? viewpoint.orthogonal_camera;
  if (!camera) return undefined;
  const span: Sight['span'] =
    'field_of_view' in camera
      ? { angle: camera.field_of_view }
      : { height: camera.view_to_world_scale };
  const isSound = 'angle' in span ? span.angle > 0 && span.angle < 180 : span.height > 0;
  if (!isSound) throw new OrielError('invalid', message('viewpoint-camera-invalid'));
  return {
    eye: frame.pointInViewer(camera.camera_view_point),
    direction: frame.directionInViewer(camera.camera_direction),
    up: frame.directionInViewer(camera.camera_up_vector),
    aspect: camera.aspect_ratio ?? 1,
    span,
  };
}

/**
 * The state that shows all of a sight's picture in a view of this aspect, and turns about a point that
 * is `depth` ahead of its eye.
 */
export function cameraState(sight: Sight, viewAspect: number, depth: number): CameraState {
  const { eye, span } = sight;
  const widening = Math.max(sight.aspect / viewAspect, 1);
  const direction = tiltedIfPlumb(sight);
  const target = along(eye, direction, depth);
  if ('angle' in span) {
    const fieldOfView = (2 * Math.atan(Math.tan((span.angle * degrees) / 2) * widening)) / degrees;
    return { eye, target, fieldOfView, projection: 'perspective' };
  }
  const distance = (span.height * widening) / 2 / Math.tan((usualAngle * degrees) / 2);
  return {
    eye: along(target, direction, -distance),
    target,
    fieldOfView: usualAngle,
    projection: 'orthographic',
  };
}

/** The viewer's camera never rolls. For a steep view that does, the plumb one of the same turn is nearest. */
function tiltedIfPlumb({ direction, up }: Sight): Vec3 {
  const [x, y, z] = direction;
  const tilt = Math.hypot(x, y);
  const hasNoRoll =
    tilt > plumbTilt && dot(unit(cross(direction, up)), unit([y, -x, 0])) > leastLevel;
  if (tilt > steepTilt || hasNoRoll) return direction;
  return along([0, 0, Math.sign(z)], [up[0], up[1], 0], -z * plumbTilt);
}

/** `azimuth` is that of `Camera.orientation`. */
export function describeCamera(
  { eye, target, fieldOfView, projection }: CameraState,
  { azimuth, aspect }: { azimuth: number; aspect: number },
  frame: ModelFrame,
): Pick<BcfViewpoint, 'perspective_camera' | 'orthogonal_camera'> {
  const direction = unit(minus(target, eye));
  const right: Vec3 = [Math.cos(azimuth * degrees), Math.sin(azimuth * degrees), 0];
  const placed = {
    camera_view_point: frame.pointInModel(eye),
    camera_direction: frame.directionInModel(direction),
    camera_up_vector: frame.directionInModel(cross(right, direction)),
    aspect_ratio: aspect,
  };
  if (projection === 'perspective')
    return { perspective_camera: { ...placed, field_of_view: fieldOfView } };
  const height = 2 * dot(minus(target, eye), direction) * Math.tan((fieldOfView * degrees) / 2);
  return { orthogonal_camera: { ...placed, view_to_world_scale: height } };
}
