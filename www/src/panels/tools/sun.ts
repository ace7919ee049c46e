// The controls of the real sun: a date, a slider through the day, and the place.
import { live } from 'lit/directives/live.js';
import { html, nothing } from 'lit/html.js';
import { currentLanguage } from '../../messages/language.js';
import { text } from '../../messages/light.js';
import type { Place, SunState } from '../../api.js';
import { group, note, numberField, toggle } from '../controls.js';
import { type Inspector, onChange, user } from '../inspector.js';

const millisecondsPerMinute = 60_000;
const minutesPerDay = 24 * 60;
const sliderStepMinutes = 5;
const firstMinute = 14 * 60;
const degreesPerHour = 15;
const mostOffsetHours = 14;

export class SunControls {
  /** The user wants the sun, but the models have no place. It holds what has been typed so far. */
  #missingPlace: Partial<Place> | undefined;
  /** IFC has no time zone, so until the user gives one it follows from the longitude. */
  #chosenOffsetHours: number | undefined;

  constructor(private readonly inspector: Inspector) {
    onChange(
      inspector,
      ['models'],
      () => (this.#missingPlace = this.#chosenOffsetHours = undefined),
    );
  }

  render() {
    const { viewer } = this.inspector;
    const { state } = viewer.sun;
    if (viewer.models.length === 0) return nothing;
    const isOn = state !== undefined || this.#missingPlace !== undefined;
    return group(
      text('sun.title'),
      toggle(text('sun.switch'), isOn, (wanted) => this.inspector.run(this.#switch(wanted))),
      state ? this.#controls(state) : this.#missingPlace && this.#placeRequest(this.#missingPlace),
    );
  }

  async #switch(isOn: boolean): Promise<void> {
    const { sun } = this.inspector.viewer;
    this.#missingPlace = undefined;
    if (isOn) {
      const place = await sun.placeOfModels();
      if (place) await this.#start(place);
      else this.#missingPlace = {};
    } else {
      sun.clear(user);
    }
    await this.inspector.update();
  }

  /** It starts today, in the early afternoon. */
  async #start(place: Place): Promise<void> {
    await this.#set(place, new Date().toISOString().slice(0, 10), firstMinute);
    this.#missingPlace = undefined;
  }

  #offsetHours({ longitude }: Place): number {
    return this.#chosenOffsetHours ?? Math.round(longitude / degreesPerHour);
  }

  #set({ latitude, longitude }: Place, date: string, minute: number): Promise<unknown> {
    const offsetMinutes = 60 * this.#offsetHours({ latitude, longitude });
    const time = new Date(Date.parse(date) + (minute - offsetMinutes) * millisecondsPerMinute);
    return this.inspector.viewer.sun.set({ time, latitude, longitude }, user);
  }

  #placeRequest(typed: Partial<Place>) {
    const change = (more: Partial<Place>) => {
      const { latitude, longitude } = Object.assign(typed, more);
      if (latitude !== undefined && longitude !== undefined)
        this.inspector.run(this.#start({ latitude, longitude }));
    };
    return [note(text('sun.no-place')), placeFields(typed, change)];
  }

  #controls(state: SunState) {
    const offsetHours = this.#offsetHours(state);
    const clock = new Date(Date.parse(state.time) + offsetHours * 60 * millisecondsPerMinute);
    const date = clock.toISOString().slice(0, 10);
    const minute = 60 * clock.getUTCHours() + clock.getUTCMinutes();
    const set = (place: Place, newDate: string, newMinute: number) =>
      this.inspector.run(this.#set(place, newDate, newMinute));
    const input = (event: Event) => event.target as HTMLInputElement;
    const setOffset = (hours: number) => {
      this.#chosenOffsetHours = Math.min(Math.max(hours, -mostOffsetHours), mostOffsetHours);
      set(state, date, minute);
    };
    const time = clock.toLocaleTimeString(currentLanguage().tag, {
      timeStyle: 'short',
      timeZone: 'UTC',
    });
    return html`<label class="field">
        <span>${text('sun.date')}</span>
        <input
          type="date"
          .value=${live(date)}
          @change=${(event: Event) => input(event).value && set(state, input(event).value, minute)}
        />
      </label>
      <label class="field">
        <span>${text('sun.time')}</span>
        <input
          type="range"
          aria-label=${text('sun.time')}
          aria-valuetext=${time}
          max=${minutesPerDay - sliderStepMinutes}
          step=${sliderStepMinutes}
          .value=${String(minute)}
          @input=${(event: Event) => set(state, date, input(event).valueAsNumber)}
        />
        <small class="figure">${time}</small>
      </label>
      ${note(positionText(state))} ${numberField(text('sun.offset'), offsetHours, setOffset)}
      ${placeFields(state, (more) => set({ ...state, ...more }, date, minute))}`;
  }
}

function positionText({ azimuth, elevation }: SunState): string {
  if (elevation < 0) return text('sun.below');
  return text('sun.position', { azimuth: Math.round(azimuth), elevation: Math.round(elevation) });
}

function placeFields(place: Partial<Place>, change: (more: Partial<Place>) => void) {
  return (['latitude', 'longitude'] as const).map((name) => {
    const degrees = place[name];
    const shown = degrees === undefined ? undefined : Number(degrees.toFixed(4));
    return numberField(text(`sun.${name}`), shown, (value) => change({ [name]: value }));
  });
}
