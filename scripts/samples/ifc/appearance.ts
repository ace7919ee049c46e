// Surface styles, textures, lights and text. Colours are 0xRRGGBB, and angles are in degrees.
import type { Project } from './project.js';
import type { Frame, Vec2, Vec3 } from './shapes.js';
import { binary, enumeration, type Ref, typed } from './step.js';

/** A colour, or a share of the surface's. */
type ColourOrFactor = Ref | number;

export interface Rendering {
  colour: number;
  method: string;
  transparency?: number;
  diffuse?: ColourOrFactor;
  transmission?: ColourOrFactor;
  diffuseTransmission?: ColourOrFactor;
  reflection?: ColourOrFactor;
  specular?: ColourOrFactor;
  exponent?: number;
  roughness?: number;
}

export interface Wrapping {
  mode?: string;
  repeat?: boolean;
  /** Repeats for each unit of the coordinates. */
  scale?: Vec2;
  /** Where the S axis turns to. */
  axis?: Vec2;
  centre?: Vec2;
}

export interface Glow {
  colour?: number;
  intensity?: number;
  ambient?: number;
}

export interface Lamp extends Glow {
  at: Vec3;
  radius: number;
  attenuation: Vec3;
}

export interface Lettering {
  size: number;
  colour?: number;
  background?: number;
  weight?: string;
  /** An IfcTextStyleTextModel. */
  model?: Ref;
}

const radians = (degrees: number) => (degrees * Math.PI) / 180;

export class Appearance {
  constructor(private readonly file: Project) {}

  surface(name: string, ...parts: Ref[]): Ref {
    return this.file.add('IfcSurfaceStyle', name, enumeration('BOTH'), parts);
  }

  rendering({ colour, method, transparency, exponent, roughness, ...parts }: Rendering): Ref {
    const { diffuse, transmission, diffuseTransmission, reflection, specular } = parts;
    const shares = [diffuse, transmission, diffuseTransmission, reflection, specular].map(
      (share) =>
        typeof share === 'number' ? typed('IfcNormalisedRatioMeasure', share) : (share ?? null),
    );
    const rough = roughness === undefined ? null : typed('IfcSpecularRoughness', roughness);
    const highlight = exponent === undefined ? rough : typed('IfcSpecularExponent', exponent);
    const start = [this.file.rgb(colour), transparency ?? null];
    return this.file.add(
      'IfcSurfaceStyleRendering',
      ...start,
      ...shares,
      highlight,
      enumeration(method),
    );
  }

  textures(...textures: Ref[]): Ref {
    return this.file.add('IfcSurfaceStyleWithTextures', textures);
  }

  /** The attributes that every IfcSurfaceTexture starts with. */
  wrapping({
    mode = 'DIFFUSE',
    repeat = true,
    scale = [1, 1],
    axis = [1, 0],
    centre = [0, 0],
  }: Wrapping = {}) {
    const { shapes } = this.file;
    const operator = [shapes.direction(axis), null, shapes.point(centre), ...scale];
    return [
      repeat,
      repeat,
      mode,
      this.file.share('IfcCartesianTransformationOperator2DnonUniform', ...operator),
      null,
    ];
  }

  blob(png: Uint8Array, wrapping?: Wrapping): Ref {
    return this.file.add('IfcBlobTexture', ...this.wrapping(wrapping), 'PNG', binary(png));
  }

  ambient(glow: Glow): Ref {
    return this.file.add('IfcLightSourceAmbient', ...this.#glow(glow));
  }

  directional(direction: Vec3, glow: Glow = {}): Ref {
    return this.file.add(
      'IfcLightSourceDirectional',
      ...this.#glow(glow),
      this.file.shapes.direction(direction),
    );
  }

  positional(lamp: Lamp): Ref {
    return this.file.add('IfcLightSourcePositional', ...this.#lamp(lamp));
  }

  spot(
    lamp: Lamp & { direction: Vec3; beam: number; spread: number; concentration?: number },
  ): Ref {
    const cone = [lamp.concentration ?? null, radians(lamp.spread), radians(lamp.beam)];
    return this.file.add(
      'IfcLightSourceSpot',
      ...this.#lamp(lamp),
      this.file.shapes.direction(lamp.direction),
      ...cone,
    );
  }

  /** Without `kelvin` it is white. */
  goniometric(
    data: Ref,
    { frame, lumens, kelvin }: { frame: Frame; lumens: number; kelvin?: number },
  ): Ref {
    const lamp = [
      kelvin ? null : this.file.rgb(0xffffff),
      kelvin ?? 6500,
      lumens,
      enumeration('LIGHTEMITTINGDIODE'),
    ];
    return this.file.add(
      'IfcLightSourceGoniometric',
      ...this.#glow({}),
      this.file.shapes.axes(frame),
      ...lamp,
      data,
    );
  }

  /** `intensity` gives cd/klm. */
  distribution(
    type: 'A' | 'B' | 'C',
    planes: number[],
    angles: number[],
    intensity: (plane: number, angle: number) => number,
  ): Ref {
    const rows = planes.map((plane) => {
      const values = angles.map((angle) => Math.round(intensity(plane, angle) * 10) / 10);
      return this.file.add('IfcLightDistributionData', radians(plane), angles.map(radians), values);
    });
    return this.file.add('IfcLightIntensityDistribution', enumeration(`TYPE_${type}`), rows);
  }

  text(
    content: string,
    lettering: Lettering,
    {
      frame = {},
      extent = [1, 0.1],
      alignment = 'center',
      path = 'RIGHT',
    }: { frame?: Frame; extent?: Vec2; alignment?: string; path?: string } = {},
  ): Ref {
    const { file } = this;
    const { size, colour = 0, background, weight = null, model = null } = lettering;
    const font = file.add(
      'IfcTextStyleFontModel',
      'Sans',
      ['sans-serif'],
      null,
      null,
      weight,
      typed('IfcLengthMeasure', size),
    );
    const colours = file.add(
      'IfcTextStyleForDefinedFont',
      file.rgb(colour),
      background === undefined ? null : file.rgb(background),
    );
    const box = [file.add('IfcPlanarExtent', ...extent), alignment];
    const literal = file.add(
      'IfcTextLiteralWithExtent',
      content,
      file.shapes.axes(frame),
      enumeration(path),
      ...box,
    );
    return file.styled(literal, file.add('IfcTextStyle', null, colours, model, font, true));
  }

  curveStyle(colour: Ref, width: number, font: Ref | null = null): Ref {
    return this.file.add(
      'IfcCurveStyle',
      null,
      font,
      typed('IfcPositiveLengthMeasure', width),
      colour,
      true,
    );
  }

  #glow({ colour = 0xffffff, intensity = 1, ambient }: Glow) {
    return [null, this.file.rgb(colour), ambient ?? null, intensity];
  }

  #lamp(lamp: Lamp) {
    return [...this.#glow(lamp), this.file.shapes.point(lamp.at), lamp.radius, ...lamp.attenuation];
  }
}
