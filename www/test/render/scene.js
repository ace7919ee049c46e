// Small models, each showing one thing.
import { PNG } from 'pngjs';
import { Appearance } from '../../../scripts/samples/ifc/appearance.js';
import { Project } from '../../../scripts/samples/ifc/project.js';
import { integer } from '../../../scripts/samples/ifc/step.js';

export class Scene extends Project {
  look = new Appearance(this);

  constructor(schema) {
    super('test.ifc', 'Test', schema);
  }

  /** Returns the element's reference. */
  put(items, { entity = 'IfcBuildingElementProxy', frame, identifier } = {}) {
    const shapes = [this.shape('Tessellation', items, identifier)];
    return this.product(entity, 'Thing', { frame, shapes, rest: [null, null] }).ref;
  }

  /** An open square facing up, with its corners anticlockwise from the lower left. */
  square([x, y], half, z = 0) {
    const corners = [-1, 1, 1, -1].map((side, index) => [
      x + side * half,
      y + (index < 2 ? -half : half),
      z,
    ]);
    const points = this.add(
      'IfcCartesianPointList3D',
      corners,
      ...(this.schema === 'IFC4' ? [] : [null]),
    );
    return this.add(
      'IfcTriangulatedFaceSet',
      points,
      null,
      null,
      integers([
        [1, 2, 3],
        [1, 3, 4],
      ]),
      null,
    );
  }

  /** A square of 1.5 m in a style, as an element of its own. */
  tile(centre, style, z = 0) {
    const square = this.square(centre, 0.75, z);
    this.put([this.styled(square, style)]);
    return square;
  }

  matt(colour, transparency = 0) {
    return this.style('Matt', { colour, transparency });
  }

  flat(colour, transparency = 0) {
    return this.look.surface('Flat', this.look.rendering({ colour, transparency, method: 'FLAT' }));
  }

  /** A white matt floor that fills the picture. */
  floor() {
    this.put([this.styled(this.square([0, 0], 5), this.matt(0xffffff))]);
    return this;
  }

  lamp(lights, frame) {
    this.put(lights, { entity: 'IfcLightFixture', identifier: 'Lighting', frame });
    return this;
  }

  note(items) {
    return this.product('IfcAnnotation', 'Note', {
      shapes: [this.shape('Annotation2D', items, 'Annotation')],
      rest: [],
    }).ref;
  }
}

export const integers = (values) =>
  Array.isArray(values) ? values.map(integers) : integer(values);

/** A PNG whose quarters are these 0xRRGGBBAA colours: upper left, upper right, lower left, lower right. */
export function quartered(colours = [0xff0000ff, 0x00ff00ff, 0x0000ffff, 0xffff00ff]) {
  const image = new PNG({ width: 16, height: 16 });
  for (let index = 0; index < 256; index++) {
    image.data.writeUInt32BE(
      colours[2 * Number(index >= 128) + Number(index % 16 >= 8)],
      4 * index,
    );
  }
  return PNG.sync.write(image);
}

export const [red, green, blue, yellow, black] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
  [0, 0, 0],
];
