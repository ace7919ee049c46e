// ../element.ts in French.
import type { Translation } from '../template.js';

export const element: Translation = {
  'view.description': '{alt}. Les flèches font pivoter, plus et moins zooment, Entrée sélectionne.',
  'view.default-alt': 'Maquette 3D',
  'view.zoom-hint': 'Cliquez sur la maquette ou maintenez Ctrl pour zoomer',
  'view.no-shapes': '{name} n’a aucune géométrie à afficher.',
  'view.selected': { one: '{count:number} élément', other: '{count:number} éléments' },
  'view.dismiss': 'Fermer',

  'progress.label': 'Chargement',
  'progress.opening': 'Ouverture de {name}',
  'progress.unnamed': 'la maquette',
  'progress.cancel': 'Annuler',

  'startup-file': 'Oriel n’a pas pu charger {url} : {detail}',
  'startup-worker': 'Oriel n’a pas pu charger son worker : {detail}',
  'startup-panels': 'Oriel n’a pas pu charger ses panneaux : {detail}',
  'startup-renderer': 'Oriel n’a pas pu charger son moteur de rendu : {detail}',
  'startup-analysis': 'Oriel n’a pas pu charger cet outil : {detail}',
  'startup-status': 'le serveur a répondu {status}',
  'startup-worker-refused': 'il est absent, ou la politique de sécurité du contenu l’interdit',
  'startup-advice': '{failure}. Si le site a été mis à jour, rechargez la page.',
  'gpu-missing-auto':
    'Ce navigateur n’a ni WebGPU ni WebGL2. Activez l’accélération matérielle ou essayez un autre navigateur.',
  'gpu-missing-webgpu': 'Ce navigateur n’a pas WebGPU. Essayez un autre navigateur, ou WebGL.',
  'gpu-missing-webgl':
    'Ce navigateur n’a pas WebGL2. Activez l’accélération matérielle ou essayez un autre navigateur.',
  'gpu-failed-auto':
    'Ce navigateur n’a pas pu afficher la maquette. Mettez à jour le navigateur et le pilote graphique, ou essayez un autre navigateur.',
  'gpu-failed-webgpu': 'WebGPU n’a pas pu afficher la maquette dans ce navigateur. Essayez WebGL.',
  'gpu-failed-webgl':
    'WebGL2 n’a pas pu afficher la maquette dans ce navigateur. Mettez à jour le navigateur et le pilote graphique, ou essayez un autre navigateur.',
  'gpu-out-of-memory':
    'La mémoire graphique ne suffit pas pour cette maquette. Fermez d’autres maquettes ou onglets, ou réduisez la fenêtre.',
  'too-many-lights':
    'La maquette a {count} sources lumineuses. Quand la caméra bouge, seules les {most} plus proches éclairent.',
  'no-photometry': 'Aucun luminaire n’a de données photométriques.',
  'viewer-removed': 'La visionneuse a été retirée.',
  'invalid-source':
    'Une maquette doit être fournie sous forme de File, de Blob, d’URL ou d’octets.',
  'invalid-url': '« {address} » n’est pas une URL.',
  'file-unreadable':
    'Impossible de lire {name}. Le fichier a peut-être été déplacé ou modifié, ou c’est un dossier.',
  'file-changed': '{name} a changé sur le serveur depuis son ouverture. Rouvrez-le.',
  'fetch-broke-off': 'Le téléchargement de {name} s’est interrompu.',
  'fetch-not-found': '{name} est introuvable : le serveur a répondu {status}.',
  'fetch-refused': 'Impossible de récupérer {name} : le serveur a répondu {status}.',
  'fetch-protocol':
    'Impossible de récupérer {name} : une page ne peut pas lire cette adresse {protocol}.',
  'fetch-offline': 'Impossible de récupérer {name} : cet appareil est hors ligne.',
  'fetch-cors':
    'Impossible de récupérer {name} : {host} ne permet pas aux autres sites de le lire (CORS). Téléchargez le fichier, puis ouvrez-le.',
  'fetch-unreachable': 'Impossible de récupérer {name} : {host} est injoignable depuis cette page.',
  'model-closed': '{name} a été fermé.',
  'invalid-colour': '« {colour} » n’est pas une couleur CSS.',
  'invalid-point': 'Un point ou une direction doit comporter trois nombres finis.',
  'too-many-planes': 'Il ne peut y avoir plus de {limit:number} plans de coupe.',
  'nothing-to-measure': 'Ouvrez une maquette avant de mesurer.',
  'viewpoint-needs-model': 'Un point de vue nécessite une maquette ouverte.',
  'viewpoint-camera-invalid':
    'La caméra du point de vue n’a pas d’angle de champ ou de hauteur valide.',
  'nothing-to-picture': 'Il n’y a rien à capturer.',
  'view-too-new': 'Cette vue a été enregistrée par une version plus récente d’Oriel.',
  'view-damaged': 'Cette vue est endommagée. S’il s’agit d’un lien, il a peut-être été tronqué.',
};
