import type { ErrorReason } from '../errors.js';
import type { MessageArgs } from '../messages/template.js';
import type { Cause } from './cause.js';
import type { ElementRef, Hit, Model } from './model.js';

/** What a `change` event is about. */
export type Aspect =
  | 'busy'
  | 'models'
  | 'visibility'
  | 'colours'
  | 'sections'
  | 'placement'
  | 'measurements'
  | 'settings'
  | 'diagrams'
  | 'sun'
  | 'navigation'
  | 'backend'
  | 'language';

/** The `detail` of each event, without its cause. */
export interface EventDetails {
  /** `fraction` runs from 0 to 1 over the whole load. */
  progress: { name: string; phase: 'reading' | 'indexing' | 'meshing'; fraction: number };
  /** The whole model is on screen. */
  load: { model: Model };
  /** `message` is in English. The element's `translate` gives the text in the page's language. */
  error: { reason: ErrorReason; code: string; args: MessageArgs; message: string };
  select: { selection: readonly ElementRef[] };
  /** A click or tap on the view. Cancel it to leave the selection as it is. */
  pick: { clientX: number; clientY: number; hit: Hit | undefined };
  change: { aspect: Aspect };
  'camera-change': object;
  /** The view may have moved on screen: the time to place overlays. */
  frame: object;
}

/** An event of the viewer, by its type. */
export type ViewerEvent<Type extends keyof EventDetails> = CustomEvent<
  EventDetails[Type] & Required<Cause>
>;

/** All the events that the element can fire. */
export type ViewerEventMap = Omit<HTMLElementEventMap, keyof EventDetails> & {
  [Type in keyof EventDetails]: ViewerEvent<Type>;
};
