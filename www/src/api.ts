// The public API of the element. The panels and the site use nothing else of it.
export { OrielViewer } from './element/element.js';
export { OrielError, type ErrorReason } from './errors.js';
export type { Settings } from './element/attributes.js';
export type { Cause } from './element/cause.js';
export type {
  Camera,
  CameraState,
  MoveOptions,
  Navigation,
  Projection,
  Side,
} from './element/camera.js';
export type { Diagrams, LegendEntry } from './element/diagrams/diagrams.js';
export type { DiagramSettings } from './element/diagrams/settings.js';
export type { Statistics } from './element/element.js';
export type { Aspect, ViewerEvent, ViewerEventMap } from './element/events.js';
export type { LoadOptions } from './element/load.js';
export type { SelectOptions } from './element/element-states.js';
export type { Measurement, Measuring } from './element/measuring.js';
export type {
  CheckOptions,
  CsvOptions,
  ElementRef,
  Hit,
  Layer,
  Model,
  ModelOffset,
  QueryOptions,
  Target,
  Targets,
} from './element/model.js';
export type {
  GuidSet,
  RestoredView,
  SavedGuids,
  SavedModel,
  SavedView,
} from './element/saved-view/save.js';
export type { SectionHandle, SectionPlane, Sections } from './element/sections.js';
export type { Box, Vec3 } from './element/space.js';
export type { Sun } from './element/sun.js';
export type { Place, SunOptions, SunState } from './element/sun-placing.js';
export type { ModelSource } from './engine/file.js';
export { addLanguage, setLanguage, type TranslationSource } from './messages/language.js';
export type { Message, MessageArgs, Template, Translation } from './messages/template.js';
export type * from './model-data.js';
export type * from './analysis/types.js';
export type * from './element/viewpoint/options.js';
