// ../drawing.ts in French.
import type { Translation } from '../template.js';

export const drawing: Translation = {
  'drawing.this-plan': 'Ce plan',
  'drawing.look': 'Affichage du plan',
  'drawing.look.lines': 'Dessin',
  'drawing.look.shaded': 'Ombré',
  'drawing.cut-height': 'Hauteur de coupe',
  'drawing.below-floor': 'Profondeur sous le sol',
  'drawing.drawing': 'Dessin en cours…',
  'drawing.notices': 'Remarques sur le dessin',
  'drawing.select': {
    one: 'Sélectionner {count:number} élément',
    other: 'Sélectionner {count:number} éléments',
  },
  'drawing.save': 'Enregistrer un dessin',
  'drawing.view': 'Vue',
  'drawing.all-plans': 'Tous les étages',
  'drawing.section': 'Coupe {number}',
  'drawing.north': 'Façade nord',
  'drawing.east': 'Façade est',
  'drawing.south': 'Façade sud',
  'drawing.west': 'Façade ouest',
  'drawing.top': 'Vue de dessus',
  'drawing.scale': 'Échelle',
  'drawing.paper': 'Papier',
  'drawing.paper.letter': 'Lettre US',
  'drawing.paper.tabloid': 'Tabloïd',
  'drawing.automatic': 'Automatique',
  'drawing.whole-site': 'Tout le terrain',
  'drawing.on-map': 'DXF en coordonnées cartographiques',
  'drawing.save-hint':
    'Vos mesures deviennent des cotes. Pour dessiner une coupe, ajoutez d’abord son plan avec l’outil Coupe.',
  'drawing.saved': 'Enregistré au 1:{scale:number} sur {paper}. Imprimez-le en taille réelle.',
  'one-view-to-draw': 'Indiquez une seule option parmi plan, allPlans, section et elevation.',
  'drawing-option-not-a-number': 'L’option de dessin « {option} » n’est pas un nombre.',
};
