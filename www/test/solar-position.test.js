// The sun's position against published values, to 0.2°.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { solarPosition } from '../src/light/solar-position.js';

function assertAt(time, [latitude, longitude], expected) {
  const found = solarPosition(new Date(time), latitude, longitude);
  for (const [name, degrees] of Object.entries(expected))
    assert.ok(Math.abs(found[name] - degrees) < 0.2, `${time}: ${name} is ${found[name]}`);
}

test('the example of NREL’s Solar Position Algorithm (Reda and Andreas, 2004)', () => {
  const golden = [39.742476, -105.1786];
  assertAt('2003-10-17T12:30:30-07:00', golden, { azimuth: 194.34024, elevation: 90 - 50.11162 });
});

test('at a pole, its elevation is its declination', () => {
  // Meeus, example 25.a; then the equinox of March and the solstices of 2024.
  assertAt('1992-10-13T00:00Z', [90, 0], { elevation: -7.78507 });
  assertAt('2024-03-20T03:06Z', [90, 0], { elevation: 0 });
  assertAt('2024-06-20T20:51Z', [90, 0], { elevation: 23.44 });
  assertAt('2024-12-21T09:21Z', [-90, 0], { elevation: 23.44 });
});

test('it crosses the meridian as the equation of time says, in both hemispheres', () => {
  // Noon is 14 min 12 s late on 11 February, and 16 min 26 s early on 3 November.
  assertAt('2024-02-11T12:14:12Z', [51.48, 0], { azimuth: 180 });
  assertAt('2024-11-03T11:43:34Z', [51.48, 0], { azimuth: 180 });
  const { azimuth } = solarPosition(new Date('2024-11-03T11:43:34+10:00'), -60, 150);
  assert.ok(Math.min(azimuth, 360 - azimuth) < 0.2, String(azimuth));
});
