// Walls, with their openings and cladding. A wall's thickness lies to the left of its axis.
import type { Material, Product } from '../ifc/project.js';
import type { Vec2 } from '../ifc/shapes.js';
import { enumeration, type Ref, typed } from '../ifc/step.js';
import { Joinery, type Opening } from './joinery.js';
import { type Site, size } from './site.js';

interface WallType {
  ref: Ref;
  usage: Ref;
  thickness: number;
  face: Material;
}

interface Wall {
  from: Vec2;
  to: Vec2;
  /** Without one, it rises to the roof. */
  height?: number;
  openings?: Opening[];
}

/** The underside of the roof, above the first floor. */
export function roofHeight(y: number): number {
  return size.eaves + size.slope * Math.min(y, size.width - y);
}

export class Walls {
  readonly #joinery: Joinery;

  constructor(private readonly site: Site) {
    this.#joinery = new Joinery(site);
  }

  /** Layers go from the outside in. An external wall has a U-value. */
  type(
    name: string,
    layers: [[Material, number], ...[Material, number][]],
    fireRating: string,
    uValue?: number,
  ): WallType {
    const { project } = this.site;
    const common = project.propertySet('Pset_WallCommon', {
      IsExternal: uValue !== undefined,
      LoadBearing: uValue !== undefined,
      FireRating: fireRating,
      ...(uValue && { ThermalTransmittance: typed('IfcThermalTransmittanceMeasure', uValue) }),
    });
    const ref = project.type('IfcWallType', name, {
      sets: [common],
      rest: [enumeration(uValue ? 'SOLIDWALL' : 'PARTITIONING')],
    });
    const set = project.layerSet(name, layers);
    project.relate('IfcRelAssociatesMaterial', ref, set);
    const usage = project.add(
      'IfcMaterialLayerSetUsage',
      set,
      enumeration('AXIS2'),
      enumeration('POSITIVE'),
      0,
      null,
    );
    return {
      ref,
      usage,
      thickness: layers.reduce((sum, [, thickness]) => sum + thickness, 0),
      face: layers[0][0],
    };
  }

  add(name: string, storey: Product, type: WallType, wall: Wall): Product {
    const { project, shapes } = this.site;
    const { length, along } = axis(wall);
    const line = shapes.polyline([
      [0, 0],
      [length, 0],
    ]);
    const product = project.product('IfcWall', name, {
      in: storey,
      frame: { at: [...wall.from, 0], x: [...along, 0] },
      shapes: [
        project.shape('Curve2D', [line], 'Axis'),
        this.site.onLayer('Walls', this.#body(type, wall)),
      ],
      rest: [null, null],
    });
    project.relate('IfcRelDefinesByType', product.ref, type.ref);
    project.relate('IfcRelAssociatesMaterial', product.ref, type.usage);
    this.site.classify(product.ref, 'EF_25_10', 'Walls');
    this.#quantify(product, type, wall);
    for (const opening of wall.openings ?? [])
      this.#joinery.fit(product, type.thickness, storey, opening);
    return product;
  }

  /** Upright larch battens, which stop at the openings. `overrun` carries them past both ends of the wall. */
  clad(name: string, storey: Product, wall: Wall, overrun = 0): void {
    const { shapes, materials } = this.site;
    const { length, along } = axis(wall);
    const count = Math.round((length + 2 * overrun) / 0.35);
    const pitch = (length + 2 * overrun - 0.05) / count;
    const battens = Array.from({ length: count + 1 }, (_, i) => i * pitch - overrun).flatMap(
      (x) => {
        const top = Math.min(heightAt(wall, x, -0.04), heightAt(wall, x + 0.05, -0.04));
        const gap = wall.openings?.find(({ at, width }) => x + 0.05 > at && x < at + width);
        const sill = gap?.sill ?? 0;
        const spans = gap
          ? [[0, sill] as const, [sill + gap.height, top] as const]
          : [[0, top] as const];
        return spans
          .filter(([z0, z1]) => z1 - z0 > 0.05)
          .map(([z0, z1]) => shapes.box([x, -0.04, z0], [x + 0.05, 0, z1]));
      },
    );
    this.site.part(
      'IfcCovering',
      name,
      this.site.onLayer('Cladding', this.site.project.shape('SweptSolid', battens)),
      {
        in: storey,
        frame: { at: [...wall.from, 0], x: [...along, 0] },
        material: materials.larch,
        kind: 'CLADDING',
      },
    );
  }

  #body(type: WallType, wall: Wall): Ref {
    const { project, shapes } = this.site;
    const { length, along } = axis(wall);
    const ridge = roofHeight(size.width / 2);
    let solid = shapes.box([0, 0, 0], [length, type.thickness, wall.height ?? ridge + 0.1]);
    if (wall.height) return this.site.solids([type.face, solid]);
    // North, and a point on the ridge, in the wall's own frame.
    const north: Vec2 = [along[1], along[0]];
    const toRidge = size.width / 2 - wall.from[1];
    for (const side of [-size.slope, size.slope]) {
      solid = shapes.clip(solid, {
        at: [north[0] * toRidge, north[1] * toRidge, ridge],
        z: [north[0] * side, north[1] * side, 1],
        x: [north[1], -north[0], 0],
      });
    }
    return project.shape('Clipping', [project.styled(solid, type.face.style)]);
  }

  #quantify(product: Product, { thickness }: WallType, wall: Wall): void {
    const { length } = axis(wall);
    const strips = 1000;
    const heights = Array.from({ length: strips }, (_, i) =>
      heightAt(wall, ((i + 0.5) / strips) * length, thickness / 2),
    );
    const gross = (heights.reduce((a, b) => a + b) / strips) * length;
    const net = (wall.openings ?? []).reduce(
      (area, opening) => area - opening.width * opening.height,
      gross,
    );
    this.site.project.quantities(product.ref, 'Qto_WallBaseQuantities', {
      Length: ['Length', length],
      Width: ['Length', thickness],
      ...(wall.height && { Height: ['Length', wall.height] }),
      GrossSideArea: ['Area', gross],
      NetSideArea: ['Area', net],
      NetVolume: ['Volume', net * thickness],
    });
  }
}

function axis({ from, to }: Wall): { length: number; along: Vec2 } {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  return { length, along: [(to[0] - from[0]) / length, (to[1] - from[1]) / length] };
}

/** The wall's height at a point of its own frame. */
function heightAt(wall: Wall, x: number, y: number): number {
  const { along } = axis(wall);
  return wall.height ?? roofHeight(wall.from[1] + along[1] * x + along[0] * y);
}
