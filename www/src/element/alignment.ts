// Places a model beside those that are open already. The engine decides how.
import type { View } from '../view/backend.js';
import type { OpenModel } from './open-model.js';
import { centre, toBox, transform } from './space.js';

/**
 * Aligns a model with the first one. Without a view it goes by their map conversions alone. With one it also goes by
 * where their shapes are, which matters if only one of them has a conversion.
 */
export async function align(model: OpenModel, reference: OpenModel, view?: View): Promise<void> {
  const centreOf = (each: OpenModel) => {
    const box = toBox(view?.bounds(each.handle));
    if (!box) return undefined;
    const [x, y, z] = transform(each.transform.inverse(), centre(box));
    return [x, y, z] satisfies [number, number, number];
  };
  const centres = { own: centreOf(model), reference: centreOf(reference) };
  const mapFromModel = (await reference.summary()).georeferencing?.mapFromModel;
  const referenceFromModel = await model.ask('alignWithLocation', {
    centre: centres.own,
    reference: { mapFromModel, centre: centres.reference },
  });
  const viewerFromModel = reference.alignment.multiply(new DOMMatrixReadOnly(referenceFromModel));
  if (String(viewerFromModel) !== String(model.alignment)) model.place(viewerFromModel);
}
