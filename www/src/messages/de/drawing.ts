// ../drawing.ts in German.
import type { Translation } from '../template.js';

export const drawing: Translation = {
  'drawing.this-plan': 'Dieser Grundriss',
  'drawing.look': 'Darstellung des Grundrisses',
  'drawing.look.lines': 'Zeichnung',
  'drawing.look.shaded': 'Schattiert',
  'drawing.cut-height': 'Schnitthöhe',
  'drawing.below-floor': 'Tiefe unter dem Boden',
  'drawing.drawing': 'Wird gezeichnet …',
  'drawing.notices': 'Hinweise zur Zeichnung',
  'drawing.select': {
    one: '{count:number} Element auswählen',
    other: '{count:number} Elemente auswählen',
  },
  'drawing.save': 'Zeichnung speichern',
  'drawing.view': 'Ansicht',
  'drawing.all-plans': 'Alle Geschosse',
  'drawing.section': 'Schnitt {number}',
  'drawing.north': 'Ansicht Nord',
  'drawing.east': 'Ansicht Ost',
  'drawing.south': 'Ansicht Süd',
  'drawing.west': 'Ansicht West',
  'drawing.top': 'Draufsicht',
  'drawing.scale': 'Maßstab',
  'drawing.paper': 'Papier',
  'drawing.paper.letter': 'US-Letter',
  'drawing.paper.tabloid': 'Tabloid',
  'drawing.automatic': 'Automatisch',
  'drawing.whole-site': 'Ganzes Gelände',
  'drawing.on-map': 'DXF in Kartenkoordinaten',
  'drawing.save-hint':
    'Ihre Messungen werden zu Bemaßungen. Für einen Schnitt fügen Sie zuerst seine Ebene mit dem Werkzeug „Schnitt“ hinzu.',
  'drawing.saved': 'In 1:{scale:number} auf {paper} gespeichert. Drucken Sie in Originalgröße.',
  'one-view-to-draw': 'Geben Sie genau eines von plan, allPlans, section und elevation an.',
  'drawing-option-not-a-number': 'Die Zeichnungsoption „{option}“ ist keine Zahl.',
};
