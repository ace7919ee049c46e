// ../site.ts in German.
import type { Translation } from '../template.js';

export const site: Translation = {
  'site.language': 'de',
  'site.title': 'Oriel, ein IFC-Viewer',
  'site.model-title': '{name} – Oriel',
  'site.privacy': 'Dateien bleiben auf Ihrem Gerät.',
  'site.embed': 'Einbetten',
  'site.samples': 'Beispiele',
  'site.showcase': 'Innenraum bei Nacht',
  'site.showcase.hint': 'Mit den Leuchten des Modells',
  'site.house': 'Haus am Obstgarten',
  'site.house.hint': 'Geschosse, Materialien und Eigenschaften',
  'site.bridge': 'Brücke',
  'site.bridge.hint': 'Entlang einer Trasse platziert',
  'site.road': 'Straße und Tunnel',
  'site.road.hint': 'In der IfcRoad-Erweiterung des KICT',
  'site.ids': 'Ist es wie bestellt?',
  'site.ids.hint': 'Das Haus, gegen eine IDS geprüft',
  'site.compare': 'Was hat sich geändert?',
  'site.compare.hint': 'Zwei Planungsstände des Hauses',
  'site.clash': 'Was kollidiert?',
  'site.clash.hint': 'Das Haus und seine TGA',
};
