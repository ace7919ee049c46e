// The showcase's surface styles.
import type { Appearance, Rendering } from '../ifc/appearance.js';
import type { Project } from '../ifc/project.js';
import type { Ref } from '../ifc/step.js';
import { boards, brickRelief, bricks, painting, rug } from './images.js';

export function finishes(file: Project, look: Appearance) {
  const style = (name: string, rendering: Rendering, ...parts: Ref[]) =>
    look.surface(name, look.rendering(rendering), ...parts);
  const matt = (name: string, colour: number, ...parts: Ref[]) =>
    style(name, { colour, method: 'MATT' }, ...parts);
  const timber = look.textures(look.blob(boards(), { scale: [0.45, 0.5] }));
  const bond = { scale: [0.85, 0.85] } as const;
  const masonry = look.textures(
    look.blob(bricks(), bond),
    look.blob(brickRelief(), { ...bond, mode: 'BUMP' }),
  );
  const refraction = file.add('IfcSurfaceStyleRefraction', 1.52, null);
  return {
    oak: style(
      'Oiled oak',
      { colour: 0xc4a27e, method: 'PLASTIC', specular: 0.14, exponent: 50 },
      timber,
    ),
    walnut: style('Walnut', { colour: 0x8a5c3c, method: 'BLINN', specular: 0.5, exponent: 40 }),
    deck: matt('Weathered deck', 0xa59a8c, timber),
    brick: matt('Brick', 0xffffff, masonry),
    plaster: matt('Plaster', 0xece7de),
    felt: matt('Dark felt', 0x2c2826),
    concrete: matt('Concrete', 0x9c9c9a),
    wool: matt('Wool rug', 0xe8e0d0, look.textures(look.blob(rug(), { repeat: false }))),
    canvas: matt('Painting', 0xffffff, look.textures(look.blob(painting(), { repeat: false }))),
    teal: matt('Teal cloth', 0x3a7a80),
    ochre: matt('Ochre cloth', 0xdc9c3c),
    linen: matt('Linen', 0xe6dccb),
    leather: style('Leather', { colour: 0xb0602e, method: 'PHONG', specular: 0.5, exponent: 24 }),
    leaf: style('Leaf', { colour: 0x4c8444, method: 'BLINN', specular: 0.6, exponent: 30 }),
    porcelain: style('Porcelain', {
      colour: 0xf0ece4,
      method: 'PLASTIC',
      specular: 0.7,
      exponent: 160,
    }),
    brass: style('Brass', { colour: 0xf0c070, method: 'METAL', roughness: 0.34 }),
    steel: style('Blackened steel', {
      colour: 0x4a4846,
      method: 'STRAUSS',
      specular: 0.6,
      roughness: 0.45,
    }),
    chrome: style('Chrome', { colour: 0xf0f0f0, method: 'MIRROR' }),
    glass: style(
      'Clear glass',
      { colour: 0xb8dcdc, method: 'GLASS', transparency: 0.9 },
      refraction,
    ),
    greenGlass: style(
      'Green glass',
      { colour: 0x78c8b0, method: 'GLASS', transparency: 0.72, transmission: file.rgb(0xc8f4e4) },
      refraction,
    ),
    amberGlass: style(
      'Amber glass',
      { colour: 0xe08830, method: 'GLASS', transparency: 0.6, transmission: file.rgb(0xffb860) },
      refraction,
    ),
    shade: style('Paper shade', {
      colour: 0xfff0d8,
      method: 'MATT',
      transparency: 0.02,
      diffuseTransmission: 0.8,
    }),
    glow: style('Lit opal', { colour: 0xfff0d0, method: 'FLAT' }),
  };
}

export type Finishes = ReturnType<typeof finishes>;
