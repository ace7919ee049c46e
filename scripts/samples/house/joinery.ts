// Windows and doors. Each size is a type, whose shape its occurrences share.
import type { Product } from '../ifc/project.js';
import { corners } from '../ifc/shapes.js';
import { enumeration, type Ref, typed } from '../ifc/step.js';
import type { Site } from './site.js';

export interface Opening {
  kind: 'window' | 'sliding door' | 'entrance door' | 'door' | 'passage';
  /** From the wall's start to the near jamb. */
  at: number;
  width: number;
  height: number;
  sill?: number;
  panes?: number;
}

export class Joinery {
  readonly #types = new Map<string, { type: Ref; map: Ref }>();

  constructor(private readonly site: Site) {}

  /** Cuts the opening through a wall, and fills it. */
  fit(wall: Product, thickness: number, storey: Product, opening: Opening): void {
    const { project, shapes } = this.site;
    const { kind, at, width, height, sill = 0 } = opening;
    const hole = project.product('IfcOpeningElement', `Opening for a ${kind}`, {
      relativeTo: wall,
      frame: { at: [at, 0, sill] },
      shapes: [project.shape('SweptSolid', [shapes.box([0, 0, 0], [width, thickness, height])])],
      rest: [null, enumeration('OPENING')],
    });
    project.rooted('IfcRelVoidsElement', null, wall.ref, hole.ref);
    if (kind === 'passage') return;

    const name = `${kind[0]?.toUpperCase()}${kind.slice(1)} ${Math.round(width * 1000)} × ${Math.round(height * 1000)}`;
    const { type, map } = this.#types.get(name) ?? this.#define(name, opening);
    const filling = project.product(kind === 'window' ? 'IfcWindow' : 'IfcDoor', name, {
      in: storey,
      relativeTo: hole,
      shapes: [this.site.onLayer('Windows and doors', project.mapped(map))],
      rest: [null, height, width, null, null, null],
    });
    project.rooted('IfcRelFillsElement', null, hole.ref, filling.ref);
    project.relate('IfcRelDefinesByType', filling.ref, type);
    project.quantities(
      filling.ref,
      kind === 'window' ? 'Qto_WindowBaseQuantities' : 'Qto_DoorBaseQuantities',
      {
        Width: ['Length', width],
        Height: ['Length', height],
        Area: ['Area', width * height],
      },
    );
  }

  #define(name: string, opening: Opening) {
    const { project, materials } = this.site;
    const { kind } = opening;
    const glazed = kind === 'window' || kind === 'sliding door';
    const map = project.map(glazed ? this.#glazing(opening) : this.#leaf(opening));
    const common = project.propertySet(
      kind === 'window' ? 'Pset_WindowCommon' : 'Pset_DoorCommon',
      {
        IsExternal: kind !== 'door',
        ...(kind === 'door'
          ? { FireRating: '30' }
          : { ThermalTransmittance: typed('IfcThermalTransmittanceMeasure', 0.8) }),
      },
    );
    const operation = { window: 'NOTDEFINED', 'sliding door': 'DOUBLE_DOOR_SLIDING' }[
      kind as string
    ];
    const type = project.type(kind === 'window' ? 'IfcWindowType' : 'IfcDoorType', name, {
      sets: [common],
      map,
      rest: [
        enumeration(kind === 'window' ? 'WINDOW' : 'DOOR'),
        enumeration(operation ?? 'SINGLE_SWING_LEFT'),
        null,
        null,
      ],
    });
    const parts = glazed
      ? { Framing: materials.steel, Glazing: materials.glass }
      : { Lining: materials.oak };
    const constituents = Object.entries(parts).map(([role, material]) =>
      project.add('IfcMaterialConstituent', role, null, material.ref, null, null),
    );
    project.relate(
      'IfcRelAssociatesMaterial',
      type,
      project.add('IfcMaterialConstituentSet', name, null, constituents),
    );
    this.#types.set(name, { type, map });
    return { type, map };
  }

  #glazing({ width, height, panes = 1, sill = 0 }: Opening): Ref {
    const { shapes, materials } = this.site;
    const bar = 0.06;
    const pitch = (width - bar) / panes;
    const lights = Array.from({ length: panes }, (_, i) =>
      corners([i * pitch + bar, bar], [(i + 1) * pitch, height - bar]),
    );
    const frame = shapes.upright(
      shapes.polygon(corners([0, 0], [width, height]), lights),
      0.12,
      0.2,
    );
    const glass = lights.map((light) => shapes.upright(shapes.polygon(light), 0.145, 0.175));
    const sills = sill > 0 ? [shapes.box([0, -0.07, 0], [width, 0.12, 0.025])] : [];
    return this.site.solids([materials.steel, frame, ...sills], [materials.glass, ...glass]);
  }

  #leaf({ width, height }: Opening): Ref {
    const { shapes, materials } = this.site;
    const jamb = 0.04;
    return this.site.solids(
      [
        materials.oak,
        shapes.box([0, 0, 0], [jamb, 0.12, height - jamb]),
        shapes.box([width - jamb, 0, 0], [width, 0.12, height - jamb]),
        shapes.box([0, 0, height - jamb], [width, 0.12, height]),
        shapes.box([jamb, 0.04, 0.01], [width - jamb, 0.08, height - jamb]),
      ],
      [materials.steel, shapes.box([width - 0.24, -0.01, 1.03], [width - 0.1, 0.13, 1.05])],
    );
  }
}
