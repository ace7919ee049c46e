// What can be done from several places: by a button, and by its key.
import { text } from '../messages/panels.js';
import type { OrielViewer } from '../api.js';
import type { IconName } from './icons.js';
import { user } from './inspector.js';

/** Something that the user can do to the viewer. */
export interface Action {
  label: () => string;
  icon: IconName;
  key: string;
  needsSelection?: true;
  run: (viewer: OrielViewer) => Promise<unknown> | undefined;
}

export const actions = {
  fit: {
    label: () => text('action.fit'),
    icon: 'fit',
    key: 'F',
    run: (viewer) => viewer.fit(viewer.selection.length > 0 ? viewer.selection : undefined, user),
  },
  hide: {
    label: () => text('action.hide'),
    icon: 'hide',
    key: 'H',
    needsSelection: true,
    run: (viewer) => Promise.all([viewer.hide(viewer.selection, user), viewer.select([], user)]),
  },
  isolate: {
    label: () => text('action.isolate'),
    icon: 'isolate',
    key: 'I',
    needsSelection: true,
    run: (viewer) => viewer.isolate(viewer.selection, user),
  },
  xray: {
    label: () => text('action.xray'),
    icon: 'xray',
    key: 'X',
    run: (viewer) => viewer.xrayAllBut(viewer.selection, user),
  },
  showAll: {
    label: () => text('action.show-all'),
    icon: 'eye',
    key: 'U',
    run: (viewer) => viewer.showAll(user),
  },
  projection: {
    label: () => text('action.projection'),
    icon: 'cube',
    key: 'P',
    run({ camera }) {
      if (camera.navigation === 'walk') camera.navigate('orbit', user);
      camera.set(
        { projection: camera.state?.projection === 'perspective' ? 'orthographic' : 'perspective' },
        user,
      );
      return undefined;
    },
  },
  walk: {
    label: () => text('action.walk'),
    icon: 'walk',
    key: 'G',
    run(viewer) {
      if (viewer.camera.navigation === 'walk') returnToOverview(viewer);
      else startWalk(viewer);
      viewer.focus();
      return undefined;
    },
  },
} satisfies Record<string, Action>;

/** The direction from the model to the eye: from the south-east, and a little above. */
const overview = [1, -1, 0.7] as const;

/** Leaves a plan or a walk, and shows the whole model again. */
export function returnToOverview({ camera, sections }: OrielViewer): void {
  if (camera.navigation === 'pan') sections.setPlanes([], user);
  camera.set({ projection: 'perspective' }, user);
  camera.lookFrom(overview, user);
}

/** From a plan, the walk begins on that storey, at the middle of the view. */
function startWalk({ camera, sections, measure }: OrielViewer): void {
  const target = camera.navigation === 'pan' ? camera.state?.target : undefined;
  camera.startWalk(target && measure.project(target), user);
  if (target) sections.setPlanes([], user);
}
