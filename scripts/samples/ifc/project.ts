// An IFC4 or IFC4X3 project in metres: its spatial structure, products, types, materials and properties.
import { type Frame, Shapes } from './shapes.js';
import {
  derived,
  enumeration,
  integer,
  type Ref,
  StepFile,
  Token,
  typed,
  type Value,
} from './step.js';

export interface Product {
  ref: Ref;
  placement: Ref;
}

export interface ProductOptions {
  /** The spatial element that contains it. It is placed relative to this. */
  in?: Product;
  /** The whole that it is a part of. It is placed relative to this. */
  partOf?: Product;
  /** What it is placed relative to, if that is neither of the above. */
  relativeTo?: Product;
  /** A frame, or an IfcObjectPlacement of your own. */
  frame?: Frame | Ref;
  shapes?: Ref[];
  objectType?: string;
  /** The attributes after Representation: for most elements, Tag and PredefinedType. */
  rest: Value[];
}

export interface Finish {
  /** 0xRRGGBB. */
  colour: number;
  transparency?: number;
  method?: 'MATT' | 'GLASS' | 'METAL' | 'PLASTIC';
}

export interface Material {
  ref: Ref;
  style: Ref;
  name: string;
}

/** A string is a label, and a boolean a boolean; give any other value by `typed`. */
export type Properties = Record<string, string | boolean | Token>;
export type Quantities = Record<string, readonly ['Length' | 'Area' | 'Volume', number]>;

export class Project extends StepFile {
  readonly shapes = new Shapes(this);
  readonly context: Ref;
  readonly metre: Ref;
  readonly root: Ref;
  /** Relations gather their members, and are written last. */
  readonly #relations = new Map<string, { members: Ref[]; write(members: Ref[]): void }>();

  constructor(
    fileName: string,
    name: string,
    schema: 'IFC4' | 'IFC4X3_ADD2' = 'IFC4',
    earlier?: StepFile,
  ) {
    super(fileName, schema, earlier);
    const origin = this.shapes.axes();
    this.context = this.add(
      'IfcGeometricRepresentationContext',
      null,
      'Model',
      integer(3),
      1e-5,
      origin,
      null,
    );
    this.metre = this.#unit('LENGTHUNIT', 'METRE');
    this.root = this.rooted('IfcProject', name, null, null, null, [this.context], this.#units());
  }

  /** A shape representation, such as `shape('SweptSolid', solids)` or `shape('Curve2D', [line], 'Axis')`. */
  shape(type: string, items: Ref[], identifier = 'Body'): Ref {
    const inherited = [derived, derived, derived, derived];
    const view = [this.context, null, enumeration('MODEL_VIEW'), null];
    const context = this.share(
      'IfcGeometricRepresentationSubContext',
      identifier,
      'Model',
      ...inherited,
      ...view,
    );
    return this.add('IfcShapeRepresentation', context, identifier, type, items);
  }

  product(entity: string, name: string, options: ProductOptions): Product {
    const { frame, shapes, objectType = null, rest } = options;
    const parent = options.relativeTo ?? options.partOf ?? options.in;
    const placement =
      frame instanceof Token
        ? frame
        : this.add('IfcLocalPlacement', parent?.placement ?? null, this.shapes.axes(frame));
    const definition = shapes ? this.add('IfcProductDefinitionShape', null, null, shapes) : null;
    const ref = this.rooted(entity, name, objectType, placement, definition, ...rest);
    if (options.in) this.relate('IfcRelContainedInSpatialStructure', ref, options.in.ref);
    if (options.partOf) this.aggregate(options.partOf.ref, ref);
    return { ref, placement };
  }

  aggregate(whole: Ref, part: Ref): void {
    this.gather(`parts of ${whole.id}`, part, (parts) =>
      this.rooted('IfcRelAggregates', null, whole, parts),
    );
  }

  /** For a relation whose attributes are the related objects, then `relating`: types, materials, property sets. */
  relate(relation: string, object: Ref, ...relating: (Ref | null)[]): void {
    const key = `${relation} ${relating.map((ref) => ref?.id).join()}`;
    this.gather(key, object, (objects) => this.rooted(relation, null, objects, ...relating));
  }

  /** Calls `write` once for each `key`, at the end, with all of its members. */
  gather(key: string, member: Ref, write: (members: Ref[]) => void): void {
    const relation = this.#relations.get(key) ?? { members: [], write };
    relation.members.push(member);
    this.#relations.set(key, relation);
  }

  /** An element type. `rest` are the attributes after ElementType, starting with PredefinedType. */
  type(entity: string, name: string, options: { sets?: Ref[]; map?: Ref; rest: Value[] }): Ref {
    const { sets = null, map, rest } = options;
    return this.rooted(entity, name, null, sets, map ? [map] : null, null, null, ...rest);
  }

  map(shape: Ref): Ref {
    return this.add('IfcRepresentationMap', this.shapes.axes(), shape);
  }

  /** A body that shows a representation map. */
  mapped(map: Ref, scale: number | null = null): Ref {
    const origin = this.shapes.point([0, 0, 0]);
    const target = this.share(
      'IfcCartesianTransformationOperator3D',
      null,
      null,
      origin,
      scale,
      null,
    );
    return this.shape('MappedRepresentation', [this.add('IfcMappedItem', map, target)]);
  }

  rgb(colour: number): Ref {
    return this.share(
      'IfcColourRgb',
      null,
      ...[16, 8, 0].map((shift) => ((colour >> shift) & 255) / 255),
    );
  }

  style(name: string, { colour, transparency = 0, method = 'MATT' }: Finish): Ref {
    const unset = Array<null>(6).fill(null);
    const rendering = this.add(
      'IfcSurfaceStyleRendering',
      this.rgb(colour),
      transparency,
      ...unset,
      enumeration(method),
    );
    return this.add('IfcSurfaceStyle', name, enumeration('BOTH'), [rendering]);
  }

  /** Gives an item a style, and returns the item. */
  styled(item: Ref, style: Ref): Ref {
    this.add('IfcStyledItem', item, [style], null);
    return item;
  }

  material(name: string, category: string, finish: Finish): Material {
    const ref = this.add('IfcMaterial', name, null, category);
    const style = this.style(name, finish);
    const item = this.add('IfcStyledItem', null, [style], null);
    const representation = this.add('IfcStyledRepresentation', this.context, 'Style', 'Material', [
      item,
    ]);
    this.add('IfcMaterialDefinitionRepresentation', null, null, [representation], ref);
    return { ref, style, name };
  }

  layerSet(name: string, layers: readonly (readonly [Material, number])[]): Ref {
    const refs = layers.map(([material, thickness]) =>
      this.add('IfcMaterialLayer', material.ref, thickness, null, material.name, null, null, null),
    );
    return this.add('IfcMaterialLayerSet', refs, name, null);
  }

  singleValues(properties: Properties): Ref[] {
    return Object.entries(properties).map(([name, value]) => {
      const nominal =
        value instanceof Token
          ? value
          : typed(typeof value === 'string' ? 'IfcLabel' : 'IfcBoolean', value);
      return this.share('IfcPropertySingleValue', name, null, nominal, null);
    });
  }

  propertySet(name: string, properties: Properties): Ref {
    return this.rooted('IfcPropertySet', name, this.singleValues(properties));
  }

  properties(object: Ref, setName: string, properties: Properties): void {
    this.relate('IfcRelDefinesByProperties', object, this.propertySet(setName, properties));
  }

  quantities(object: Ref, setName: string, quantities: Quantities): void {
    const refs = Object.entries(quantities).map(([name, [kind, value]]) =>
      this.share(`IfcQuantity${kind}`, name, null, null, Number(value.toFixed(4)), null),
    );
    this.relate(
      'IfcRelDefinesByProperties',
      object,
      this.rooted('IfcElementQuantity', setName, null, refs),
    );
  }

  override toString(): string {
    for (const relation of this.#relations.values()) relation.write(relation.members);
    this.#relations.clear();
    return super.toString();
  }

  #unit(type: string, name: string, prefix?: string): Ref {
    return this.share(
      'IfcSIUnit',
      derived,
      enumeration(type),
      prefix ? enumeration(prefix) : null,
      enumeration(name),
    );
  }

  #derivedUnit(type: string, ...factors: [Ref, number][]): Ref {
    const elements = factors.map(([unit, exponent]) =>
      this.add('IfcDerivedUnitElement', unit, integer(exponent)),
    );
    const name = this.schema === 'IFC4' ? [] : [null];
    return this.add('IfcDerivedUnit', elements, enumeration(type), null, ...name);
  }

  #units(): Ref {
    const watt = this.#unit('POWERUNIT', 'WATT');
    const kelvin = this.#unit('THERMODYNAMICTEMPERATUREUNIT', 'KELVIN');
    const kilogram = this.#unit('MASSUNIT', 'GRAM', 'KILO');
    return this.add('IfcUnitAssignment', [
      this.metre,
      this.#unit('AREAUNIT', 'SQUARE_METRE'),
      this.#unit('VOLUMEUNIT', 'CUBIC_METRE'),
      this.#unit('PLANEANGLEUNIT', 'RADIAN'),
      kilogram,
      this.#derivedUnit('MASSDENSITYUNIT', [kilogram, 1], [this.metre, -3]),
      this.#derivedUnit('THERMALTRANSMITTANCEUNIT', [watt, 1], [this.metre, -2], [kelvin, -1]),
    ]);
  }
}
