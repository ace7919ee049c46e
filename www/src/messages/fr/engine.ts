// ../engine.ts in French.
import type { Translation } from '../template.js';

export const engine: Translation = {
  'bcf-not-zip': 'Ce n’est pas un fichier BCF : ce n’est pas un zip, ou il a été tronqué.',
  'bcf-without-topics': 'Ce n’est pas un fichier BCF : le zip ne contient ni sujet ni bcf.version.',
  'bcf-too-large':
    'Le fichier BCF contient plus de {megabytes:number} Mo. Demandez à son auteur de le scinder.',
  'bcf-too-much-xml':
    'Le fichier BCF contient plus de {limit:number} éléments et attributs XML. Demandez à son auteur de le scinder.',
  'bcf-too-many-files':
    'Le fichier BCF contient plus de {limit:number} fichiers. Demandez à son auteur de le scinder.',
  'bcf-not-written': 'Impossible d’écrire le fichier BCF : {detail}.',
  'bcf-file-unreadable': '{path} est endommagé ou dépasse {megabytes:number} Mo ; il a été omis.',
  'bcf-file-missing': '{path} manque dans le fichier.',
  'bcf-xml-damaged': 'Le XML de {path} est endommagé. Ce qui précède le dommage a été lu.',
  'bcf-encoding-assumed':
    '{path} n’est pas en UTF-8 et n’indique aucun autre encodage. Il a été lu en Windows-1252.',
  'bcf-topic-unreadable':
    '{path} ne contient aucun sujet lisible. Son dossier est conservé tel quel.',
  'bcf-topic-repeated': '{path} répète le GUID d’un autre sujet ; il en a reçu un nouveau.',
  'bcf-value-invalid': 'La valeur {name} de {path} n’est pas valide ; elle a été omise.',
  'bcf-dates-filled':
    'BCF exige une date de création. Les sujets qui n’en avaient pas ({count:number}) ont reçu leur plus ancienne date connue.',
  'bcf-dates-missing':
    'BCF exige une date de création, mais elle est inconnue pour certains sujets ({count:number}). Des logiciels stricts peuvent les refuser.',
  'bcf-angles-limited':
    'BCF 2.1 n’admet que des angles de champ de 45° à 60° ; d’autres logiciels cadreront donc autrement certains points de vue ({count:number}). BCF 3.0 n’a pas cette limite.',
  'bcf-cameras-filled':
    'BCF 3.0 exige une caméra. Les points de vue qui n’en avaient pas ({count:number}) visent l’origine dans les autres logiciels.',
  'bcf-many-components':
    'Certains points de vue ({count:number}) citent plus de {limit:number} éléments, ce qui peut ralentir d’autres logiciels.',

  cancelled: 'L’opération a été annulée.',
  'comparison-too-costly':
    'La comparaison des maquettes demande trop de calcul. Elles répètent très souvent une forme ou un jeu de propriétés.',
  'shapes-too-complex':
    'Les formes sont trop complexes pour être mesurées l’une par rapport à l’autre.',
  'too-many-pairs':
    'Plus de {limit:number} paires d’éléments sont proches. Contrôlez des ensembles plus petits, ou réduisez l’écart.',
  'encoding-guessed':
    'Le fichier n’indique pas l’encodage de son texte. Il a été lu en {encoding}, par supposition. Si des noms semblent faux, choisissez un autre encodage.',
  'invalid-request': 'La requête n’est pas valide : {detail}.',
  'no-such-load-case': 'La maquette n’a pas de cas de charge « {key} ».',
  'invalid-station-interval':
    'L’intervalle entre les points kilométriques doit être une longueur supérieure à zéro.',
  'no-such-model': 'La maquette a été fermée, ou n’a jamais été ouverte.',
  'too-many-findings':
    'Un fichier BCF accepte {limit:number} résultats, mais il y en a {count:number}. Choisissez-en moins.',
  'ids-report-too-large':
    'Le rapport CSV dépasserait {megabytes:number} Mo. Contrôlez moins de maquettes, ou scindez l’IDS.',
  'export-too-large':
    'L’export dépasserait la limite de 2 Go, ou la mémoire disponible. Exportez moins d’éléments.',
  'too-many-rows':
    'Le tableau a {count:number} lignes, et une feuille de calcul en contient au plus {limit:number}. Exportez moins de lignes, ou en CSV.',
  'too-many-columns':
    'Le tableau a {count:number} colonnes, et une feuille de calcul en contient au plus {limit:number}. Choisissez moins de colonnes, ou exportez en CSV.',
  'text-too-long':
    'Le texte à la ligne {row} de la colonne {column} a {count:number} caractères, et une cellule en contient au plus {limit:number}. Retirez cette colonne, ou exportez en CSV.',
  'spreadsheet-not-written': 'Impossible d’écrire la feuille de calcul : {detail}',
  'element-lost': 'L’élément n’a pas été dessiné : {detail}.',
  'element-out-of-memory': 'L’élément n’a pas été dessiné : la mémoire n’y suffit pas.',
  'map-unit-contradiction':
    'L’unité de la carte s’appelle {symbol}, mais son facteur lui donne {metres} m. Le nom a été retenu.',
  'unlikely-map-coordinates':
    'Les coordonnées est {eastings} et nord {northings} sont peu probables en {symbol}. L’unité de la carte est peut-être fausse.',
  'unknown-schema':
    'Le schéma « {schema} » est inconnu ; le fichier a donc été lu comme {version}.',
  'other-schema':
    'C’est un fichier STEP de CAO (schéma {schema}), pas un fichier IFC. Exportez-le d’abord en IFC.',
  'project-with-other-units':
    'Le fichier a plusieurs projets, et #{project} a d’autres unités que le premier. Ses formes et propriétés sont lues dans ses propres unités.',
  'unknown-element':
    '#{id} {class} n’est dans aucun schéma connu et a été lu comme un élément. Autres de ce nom : {others:number}.',
  'unknown-entity':
    '#{id} {class} n’est dans aucun schéma connu et n’a pas été lu. Autres de ce nom : {others:number}.',
  'dangling-reference': '#{id} {class} renvoie à #{missing}, absent du fichier.',
  'dangling-references':
    '#{id} {class} renvoie à #{missing} et à {more:number} de plus, absents du fichier.',
  'too-few-attributes':
    '#{id} {class} a {found} attributs au lieu de {expected} ; les autres sont tenus pour non renseignés.',
  'too-many-attributes':
    '#{id} {class} a {found} attributs au lieu de {expected} ; le surplus a été ignoré.',
  'too-many-faulty-records':
    'Plus de 10 000 enregistrements sont fautifs ; les autres ne sont pas listés.',
  'no-length-unit':
    'Le fichier ne déclare pas d’unité de longueur ; les longueurs ont donc été lues en mètres.',
  'record-malformed': 'L’enregistrement est mal formé et a été ignoré.',
  'record-cut-short': 'Le fichier s’arrête dans cet enregistrement ; il a sans doute été tronqué.',
  'file-without-closing-line': 'Le fichier n’a pas de ligne de fin ; il a peut-être été tronqué.',
  'record-id-duplicate':
    'Un enregistrement précédent a le même identifiant ; celui-ci a été ignoré.',
  'record-id-too-large':
    'L’identifiant dépasse la limite de 4 294 967 295 ; l’enregistrement a été ignoré.',
  'too-many-entity-names':
    'Le fichier dépasse la limite de 65 535 noms d’entités ; l’enregistrement a été ignoré.',
  'xml-malformed': 'Le XML est mal formé ou tronqué ici, et rien n’a été lu au-delà.',
  'xml-nested-too-deep':
    'Le XML dépasse ici la limite de 10 000 niveaux d’imbrication ; ce qui est plus profond a été ignoré.',
  'damage-unlisted':
    'Plus de 10 000 enregistrements sont endommagés ; les autres ne sont pas listés.',
  'file-empty': 'Le fichier est vide. Son téléchargement ou son export a peut-être échoué.',
  'file-unrecognised': 'Ce n’est pas un fichier IFC : il ne commence pas par ISO-10303-21.',
  'file-without-records':
    'Le fichier n’a aucun enregistrement complet. Il a peut-être été tronqué.',
  'zip-without-model': 'Le zip ne contient aucun fichier IFC.',
  'file-too-large':
    'Une fois décompressé, le fichier dépasse la limite de {limitMegabytes:number} Mo.',
  'file-out-of-memory':
    'La mémoire ne suffit pas pour ouvrir ce fichier. Fermez d’autres onglets, ou scindez la maquette.',
  'unknown-encoding':
    '« {label} » n’est pas un encodage qu’Oriel sait lire. Essayez un nom comme gbk, big5, shift_jis, euc-kr, windows-1250, windows-1251 ou windows-1252.',
  'file-is-html':
    'C’est une page HTML, pas un fichier IFC. Le lien mène peut-être à une page de connexion, d’aperçu ou d’erreur.',
  'file-is-git-lfs-pointer':
    'C’est un pointeur Git LFS, pas le fichier IFC lui-même. Récupérez le fichier avec `git lfs pull`.',
  'file-is-revit':
    'C’est un fichier Revit ou un autre document composé Microsoft, pas un fichier IFC. Exportez-le d’abord en IFC.',
  'file-is-ifcx':
    'C’est un fichier IFCX (IFC5). Son format n’étant pas définitif, Oriel ne le lit pas encore. Exportez la maquette en IFC4X3, IFC4 ou IFC2X3.',
  'file-is-pdf': 'C’est un document PDF, pas un fichier IFC.',
  'file-is-png': 'C’est une image PNG, pas un fichier IFC.',
  'file-is-jpeg': 'C’est une image JPEG, pas un fichier IFC.',
  'file-is-gltf': 'C’est un modèle glTF, pas un fichier IFC.',
  'file-is-dwg': 'C’est un dessin AutoCAD, pas un fichier IFC.',
  'file-is-rar': 'C’est une archive RAR, pas un fichier IFC.',
  'file-is-7z': 'C’est une archive 7-Zip, pas un fichier IFC.',
  'file-is-xml': 'C’est un document XML, pas un fichier IFC.',
  'file-is-json': 'C’est un document JSON, pas un fichier IFC.',
  'file-is-nested-archive': 'C’est une archive dans une archive, pas un fichier IFC.',
  'zip-damaged': 'Le zip est illisible : il est endommagé ou tronqué.',
  'zip-contents-damaged': 'Le zip est illisible : son contenu est endommagé.',
  'zip-encrypted': 'Le zip est illisible : il demande un mot de passe.',
  'zip-method-unsupported':
    'Le zip est illisible : il est compressé par une autre méthode que Deflate.',
  'unknown-column': 'Il n’y a pas de colonne « {name} ». Vouliez-vous dire « {nearest} » ?',
  'unknown-class': 'Il n’y a pas de classe « {name} ». Vouliez-vous dire « {nearest} » ?',
  'table-too-wide':
    'Une nomenclature peut afficher, trier et filtrer au plus {limit:number} colonnes. Choisissez-en moins.',
  'table-too-deep':
    'Une nomenclature peut être groupée sur {limit:number} niveaux au plus. Choisissez-en moins.',
  'table-too-large':
    'Une nomenclature peut avoir au plus {limit:number} cellules. Choisissez moins de colonnes ou d’éléments.',
  'not-saved-table': 'Ce fichier n’est pas une nomenclature enregistrée par Oriel : {detail}.',
  'saved-table-too-new':
    'La nomenclature a été enregistrée dans la version {version} de son format. Ouvrez-la avec un Oriel plus récent.',
  'unknown-storey': 'Il n’y a pas d’étage « {name} ». Les étages sont {storeys}.',
  'no-storeys':
    'Le modèle n’a pas d’étages. Dessinez-le de dessus, ou faites une coupe horizontale.',
  'drawing-option-out-of-range': 'L’option de dessin « {option} » est hors limites.',
  'drawing-does-not-fit':
    'Au 1:{scale}, le dessin demande {width} × {height} mm, soit plus que {paper}. Choisissez un papier plus grand ou une échelle plus petite.',
  'drawing-too-complex':
    'Le dessin est trop complexe. Masquez des éléments ou réduisez sa profondeur.',
  'one-sheet-only': 'Seul un PDF peut contenir les plans de tous les étages. Choisissez un étage.',
  'not-on-map':
    'Le modèle n’a pas de conversion cartographique : il ne peut être dessiné que dans ses propres coordonnées.',
  'sheet-empty': 'Rien ne se trouve dans cette vue.',
  'drawn-in-part':
    'Certains éléments n’ont pas pu être maillés en entier : des parties peuvent manquer.',
  'cut-open':
    'Certains éléments sont des surfaces ouvertes : leur coupe a des traits, mais pas de remplissage.',
  'cut-too-intricate':
    'La coupe de certains éléments est trop complexe pour être remplie ou fusionnée.',
  'layers-not-shown':
    'Les couches de certains éléments ne correspondent pas à leur forme : ils n’ont qu’un remplissage.',
  'fill-replaced':
    'Les styles de remplissage de certains matériaux ne peuvent pas être dessinés ici : ils sont simplifiés.',
  'door-without-swing':
    'Le modèle n’indique pas comment s’ouvrent certaines portes : leur débattement n’est pas dessiné.',
  'room-in-key':
    'Certaines pièces sont trop petites pour leur étiquette, qui figure dans la légende.',
  'room-without-outline': 'Certaines pièces n’ont pas de contour ici, et donc pas d’étiquette.',
  'dimension-left-out':
    'Certaines mesures sont hors de cette vue ou vues de bout : elles sont omises.',
  'site-cropped': 'Le terrain n’est montré qu’aux abords de l’ouvrage.',
};
