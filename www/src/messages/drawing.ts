// The text of drawings: that of the Plans panel, and the errors of their API.
import { messagesOf, textsOf } from './catalogue.js';

export const english = {
  'drawing.this-plan': 'This plan',
  'drawing.look': 'How the plan is shown',
  'drawing.look.lines': 'Drawing',
  'drawing.look.shaded': 'Shaded',
  'drawing.cut-height': 'Height of the cut',
  'drawing.below-floor': 'Depth below the floor',
  'drawing.drawing': 'Drawing…',
  'drawing.notices': 'Notes on the drawing',
  'drawing.select': {
    one: 'Select {count:number} element',
    other: 'Select {count:number} elements',
  },
  'drawing.save': 'Save a drawing',
  'drawing.view': 'View',
  'drawing.all-plans': 'All storeys',
  'drawing.section': 'Section {number}',
  'drawing.north': 'North elevation',
  'drawing.east': 'East elevation',
  'drawing.south': 'South elevation',
  'drawing.west': 'West elevation',
  'drawing.top': 'View from above',
  'drawing.scale': 'Scale',
  'drawing.paper': 'Paper',
  'drawing.paper.letter': 'US Letter',
  'drawing.paper.tabloid': 'Tabloid',
  'drawing.paper.arch': 'ARCH {size}',
  'drawing.format.pdf': 'PDF',
  'drawing.format.svg': 'SVG',
  'drawing.format.dxf': 'DXF',
  'drawing.automatic': 'Automatic',
  'drawing.whole-site': 'Whole site',
  'drawing.on-map': 'DXF in map coordinates',
  'drawing.save-hint':
    'Your measurements become dimensions. To draw a section, first add its plane with the Section tool.',
  'drawing.saved': 'Saved at 1:{scale:number} on {paper}. Print it at its actual size.',
  'one-view-to-draw': 'Give one of plan, allPlans, section and elevation.',
  'drawing-option-not-a-number': 'The drawing’s option “{option}” is not a number.',
} as const;

export const text = /* @__PURE__ */ textsOf(english);
export const message = messagesOf(english);
