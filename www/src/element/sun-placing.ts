// Finds the sun's direction in the viewer, from a time and the models' place. This loads on demand.
import { OrielError } from '../errors.js';
import { solarPosition } from '../light/solar-position.js';
import { message } from '../messages/light.js';
import type { Summary } from '../model-data.js';
import type { Model } from './model.js';
import type { Vec3 } from './space.js';

/** A place on Earth, in degrees north and east. */
export interface Place {
  latitude: number;
  longitude: number;
}

/** A moment, and a place if it is not the model's own. */
export interface SunOptions extends Partial<Place> {
  /** Text is read as `Date` reads it, so give its offset: `2026-06-21T12:00+02:00`. */
  time: Date | string;
}

/** Where the sun stands. */
export interface SunState extends Place {
  /** In UTC, as ISO 8601. */
  time: string;
  /** In degrees, clockwise from true north. */
  azimuth: number;
  /** In degrees above the horizon. */
  elevation: number;
  /** The unit direction to the sun, in the viewer's coordinates. */
  direction: Vec3;
}

type Georeferencing = Summary['georeferencing'];

const perDegree = Math.PI / 180;

/** @internal */
export async function placeOf(models: readonly Model[]): Promise<Place | undefined> {
  return (await sited(models))?.place;
}

/** @internal */
export async function placeSun(models: readonly Model[], options: SunOptions): Promise<SunState> {
  const time = new Date(options.time);
  if (Number.isNaN(time.getTime())) throw new OrielError('invalid', message('sun-invalid-time'));
  const site = await sited(models);
  const { latitude = site?.place?.latitude, longitude = site?.place?.longitude } = options;
  if (latitude === undefined || longitude === undefined)
    throw new OrielError('invalid', message('sun-needs-place'));
  if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360))
    throw new OrielError('invalid', message('sun-invalid-place'));

  const { azimuth, elevation } = solarPosition(time, latitude, longitude);
  const fromY = (azimuth + northOf(site?.georeferencing)) * perDegree;
  const [level, z] = [Math.cos(elevation * perDegree), Math.sin(elevation * perDegree)];
  const inModel = { x: Math.sin(fromY) * level, y: Math.cos(fromY) * level, z, w: 0 };
  const { x, y } = site?.model.transform.transformPoint(inModel) ?? inModel;
  const direction: Vec3 = [x, y, z];
  return { time: time.toISOString(), latitude, longitude, azimuth, elevation, direction };
}

/** The first model that has a place, or else the first of all, which may still know where north is. */
async function sited(models: readonly Model[]) {
  const read = async (model: Model) => {
    const { georeferencing } = await model.summary();
    return { model, georeferencing, place: placeIn(georeferencing) };
  };
  const all = await Promise.all(models.map(read));
  return all.find(({ place }) => place) ?? all[0];
}

/** Exporters write 0°, 0° when the author gave no place. */
function placeIn(georeferencing: Georeferencing): Place | undefined {
  const { latitude, longitude } = georeferencing ?? {};
  if (latitude === undefined || longitude === undefined) return undefined;
  return latitude === 0 && longitude === 0 ? undefined : { latitude, longitude };
}

/**
 * The angle from a model's Y axis clockwise to north, in degrees. True north counts if the file
 * gives one. Otherwise the map's north stands in for it, which differs by up to a few degrees.
 */
function northOf(georeferencing: Georeferencing): number {
  const { trueNorth, mapFromModel } = georeferencing ?? {};
  if (trueNorth) return trueNorth;
  const [, northPerX = 0, , , , northPerY = 1] = mapFromModel ?? [];
  return Math.atan2(northPerX, northPerY) / perDegree;
}
