// What every part of the house is built on: the project, its storeys and its materials.
import type { Material, Product, Project } from '../ifc/project.js';
import type { Frame, Shapes } from '../ifc/shapes.js';
import { enumeration, integer, type Ref, typed } from '../ifc/step.js';

/** The main volume, from its south-west corner. The ridge runs east to west. */
export const size = {
  length: 14,
  width: 7,
  storey: 3,
  wall: 0.35,
  slab: 0.25,
  eaves: 2.5,
  slope: 0.7,
};

export interface PartOptions {
  in?: Product;
  partOf?: Product;
  frame?: Frame;
  material?: Material;
  /** The PredefinedType, or an ObjectType if it is not in capitals. */
  kind: string;
}

export class Site {
  readonly shapes: Shapes;
  readonly materials: ReturnType<typeof materials>;
  readonly garden: Product;
  readonly ground: Product;
  readonly upper: Product;
  readonly #building: Product;

  /** With `isRevised`, the parts are built as the second revision has them. */
  constructor(
    readonly project: Project,
    readonly isRevised = false,
  ) {
    this.shapes = project.shapes;
    this.materials = materials(project);
    this.garden = this.#garden();
    this.#building = project.product('IfcBuilding', 'Orchard House', {
      partOf: this.garden,
      rest: [null, enumeration('ELEMENT'), null, null, null],
    });
    this.ground = this.#storey('Ground floor', 0);
    this.upper = this.#storey('First floor', size.storey);
  }

  /** An element whose last attributes are Tag and PredefinedType. */
  part(
    entity: string,
    name: string,
    shape: Ref | undefined,
    { material, kind, ...options }: PartOptions,
  ): Product {
    const predefined = kind === kind.toUpperCase();
    const product = this.project.product(entity, name, {
      ...options,
      shapes: shape && [shape],
      objectType: predefined ? undefined : kind,
      rest: [null, enumeration(predefined ? kind : 'USERDEFINED')],
    });
    if (material) this.project.relate('IfcRelAssociatesMaterial', product.ref, material.ref);
    return product;
  }

  /** A body of extrusions, each in the colour of its material. */
  solids(...groups: (readonly [Material, ...Ref[]])[]): Ref {
    const items = groups.flatMap(([material, ...solids]) =>
      solids.map((solid) => this.project.styled(solid, material.style)),
    );
    return this.project.shape('SweptSolid', items);
  }

  onLayer(name: string, shape: Ref): Ref {
    this.project.gather(`layer ${name}`, shape, (shapes) =>
      this.project.add('IfcPresentationLayerAssignment', name, null, shapes, null),
    );
    return shape;
  }

  classify(object: Ref, code: string, name: string): void {
    const system = this.project.share(
      'IfcClassification',
      'NBS',
      '2015',
      null,
      'Uniclass',
      null,
      null,
      null,
    );
    const reference = this.project.share(
      'IfcClassificationReference',
      null,
      code,
      name,
      system,
      null,
      null,
    );
    this.project.relate('IfcRelAssociatesClassification', object, reference);
  }

  #garden(): Product {
    const { project } = this;
    const latitude = [47, 41, 30].map(integer);
    const longitude = [9, 0, 0].map(integer);
    const garden = project.product('IfcSite', 'Orchard', {
      rest: [null, enumeration('ELEMENT'), latitude, longitude, 420, null, null],
    });
    project.aggregate(project.root, garden.ref);
    const crs = project.add(
      'IfcProjectedCRS',
      'EPSG:25832',
      null,
      'ETRS89',
      null,
      'UTM',
      '32N',
      project.metre,
    );
    project.add('IfcMapConversion', project.context, crs, 500000, 5282030, 420, 1, 0, 1);
    return garden;
  }

  #storey(name: string, elevation: number): Product {
    return this.project.product('IfcBuildingStorey', name, {
      partOf: this.#building,
      frame: { at: [0, 0, elevation] },
      rest: [null, enumeration('ELEMENT'), elevation],
    });
  }
}

function materials(project: Project) {
  const material = (name: string, category: string, colour: number, density?: number) => {
    const made = project.material(name, category, { colour });
    if (density) {
      const properties = project.singleValues({
        MassDensity: typed('IfcMassDensityMeasure', density),
      });
      project.add('IfcMaterialProperties', 'Pset_MaterialCommon', null, properties, made.ref);
    }
    return made;
  };
  return {
    render: material('Lime render', 'plaster', 0xf1ece2, 1600),
    plaster: material('Gypsum plaster', 'plaster', 0xf5f3ee, 1100),
    block: material('Clay block', 'block', 0xc07a56, 800),
    insulation: material('Wood-fibre insulation', 'insulation', 0xe3cd8b, 140),
    concrete: material('Concrete', 'concrete', 0xbdbab2, 2400),
    spruce: material('Cross-laminated spruce', 'wood', 0xe6d3b1, 470),
    larch: material('Larch', 'wood', 0xd9b384, 590),
    oak: material('Oak', 'wood', 0xd2b084, 700),
    zinc: material('Pre-weathered zinc', 'metal', 0x7b8388, 7140),
    steel: material('Painted steel', 'steel', 0x44494e, 7850),
    stone: material('Limestone', 'stone', 0xdcd5c6, 2500),
    sedum: material('Sedum', 'planting', 0x9aa56d),
    grass: material('Meadow', 'planting', 0xa9bb8b),
    leaves: material('Foliage', 'planting', 0x7c9c66),
    bark: material('Bark', 'wood', 0x76624e),
    linen: material('Linen', 'fabric', 0xe9e4d8),
    wool: material('Wool felt', 'fabric', 0x6f8794),
    glass: project.material('Glass', 'glass', {
      colour: 0xa9c8d2,
      transparency: 0.65,
      method: 'GLASS',
    }),
    water: project.material('Water', 'water', {
      colour: 0x6db4c4,
      transparency: 0.25,
      method: 'GLASS',
    }),
  };
}
