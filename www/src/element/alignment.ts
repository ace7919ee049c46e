// Places a model beside those that are open already.
import type { View } from '../view/backend.js';
import type { OpenModel } from './open-model.js';
import { centre, toBox, transform } from './space.js';

async function mapFromModel(model: OpenModel): Promise<DOMMatrixReadOnly | undefined> {
  const numbers = (await model.summary()).georeferencing?.mapFromModel;
  return numbers && new DOMMatrixReadOnly(numbers);
}

/** Models that both have a map conversion meet on the map. Others are taken to share their coordinates. */
export async function align(model: OpenModel, reference: OpenModel): Promise<void> {
  const [own, other] = await Promise.all([mapFromModel(model), mapFromModel(reference)]);
  model.place(
    own && other
      ? reference.transform.multiply(other.inverse()).multiply(own)
      : reference.transform,
  );
}

/**
 * Where only one of two models has a map conversion, the other may have map coordinates in its vertices. Once both
 * have shapes, this takes whichever reading brings them closer.
 */
export async function refineAlignment(
  model: OpenModel,
  reference: OpenModel,
  view: () => View | undefined,
) {
  const [own, other] = await Promise.all([mapFromModel(model), mapFromModel(reference)]);
  const conversion = own && other ? undefined : (own ?? other?.inverse());
  const [here, there] = [model, reference].map(({ handle }) => toBox(view()?.bounds(handle)));
  if (!conversion || !here || !there) return;
  const onMap = reference.transform.multiply(conversion);
  const moved = transform(onMap.multiply(model.transform.inverse()), centre(here));
  const [x, y] = centre(there);
  const [gapOnMap = 0, gapAsItIs = 0] = [moved, centre(here)].map((point) =>
    Math.hypot(point[0] - x, point[1] - y),
  );
  if (gapOnMap < gapAsItIs) model.place(onMap);
}
