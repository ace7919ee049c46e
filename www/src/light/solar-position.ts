// Where the sun stands, by the low-precision method of Meeus, "Astronomical Algorithms", chapters
// 12, 13 and 25. It is good to about 0.01° for some centuries around 2000.

/** In degrees. The azimuth runs clockwise from north. The elevation leaves out refraction. */
export interface SolarPosition {
  azimuth: number;
  elevation: number;
}

/** Noon of 1 January 2000, from which the series count. */
const epoch = Date.UTC(2000, 0, 1, 12);
const millisecondsPerDay = 86_400_000;
const daysPerCentury = 36_525;

const perDegree = Math.PI / 180;
const sin = (degrees: number) => Math.sin(degrees * perDegree);
const cos = (degrees: number) => Math.cos(degrees * perDegree);
const atan2 = (y: number, x: number) => Math.atan2(y, x) / perDegree;

/** Latitude is in degrees north, and longitude in degrees east. */
export function solarPosition(time: Date, latitude: number, longitude: number): SolarPosition {
  const days = (time.getTime() - epoch) / millisecondsPerDay;
  const centuries = days / daysPerCentury;
  const meanLongitude = 280.46646 + 36_000.76983 * centuries;
  const meanAnomaly = 357.52911 + 35_999.05029 * centuries;
  const equationOfCentre =
    (1.914602 - 0.004817 * centuries) * sin(meanAnomaly) + 0.019993 * sin(2 * meanAnomaly);
  const aberration = 0.00569;
  const eclipticLongitude = meanLongitude + equationOfCentre - aberration;
  const obliquity = 23.439291 - 0.0130042 * centuries;

  const rightAscension = atan2(cos(obliquity) * sin(eclipticLongitude), cos(eclipticLongitude));
  const declination = Math.asin(sin(obliquity) * sin(eclipticLongitude)) / perDegree;
  const siderealTime = 280.46061837 + 360.98564736629 * days;
  const hourAngle = siderealTime + longitude - rightAscension;

  const east = -cos(declination) * sin(hourAngle);
  const north =
    cos(latitude) * sin(declination) - sin(latitude) * cos(declination) * cos(hourAngle);
  const up = sin(latitude) * sin(declination) + cos(latitude) * cos(declination) * cos(hourAngle);
  return {
    azimuth: (atan2(east, north) + 360) % 360,
    elevation: atan2(up, Math.hypot(east, north)),
  };
}
