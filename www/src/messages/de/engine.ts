// ../engine.ts in German.
import type { Translation } from '../template.js';

export const engine: Translation = {
  'bcf-not-zip': 'Dies ist keine BCF-Datei: Sie ist kein ZIP oder wurde abgeschnitten.',
  'bcf-without-topics':
    'Dies ist keine BCF-Datei: Das ZIP enthält weder ein Thema noch eine bcf.version.',
  'bcf-too-large':
    'Die BCF-Datei enthält mehr als {megabytes:number} MB. Bitten Sie den Autor, sie zu teilen.',
  'bcf-too-much-xml':
    'Die BCF-Datei enthält mehr als {limit:number} XML-Elemente und -Attribute. Bitten Sie den Autor, sie zu teilen.',
  'bcf-too-many-files':
    'Die BCF-Datei enthält mehr als {limit:number} Dateien. Bitten Sie den Autor, sie zu teilen.',
  'bcf-not-written': 'Die BCF-Datei konnte nicht geschrieben werden: {detail}.',
  'bcf-file-unreadable':
    '{path} ist beschädigt oder größer als {megabytes:number} MB und wurde ausgelassen.',
  'bcf-file-missing': '{path} fehlt in der Datei.',
  'bcf-xml-damaged': 'Das XML von {path} ist beschädigt. Was vor dem Schaden steht, wurde gelesen.',
  'bcf-encoding-assumed':
    '{path} ist nicht in UTF-8 und nennt keine andere Kodierung. Die Datei wurde als Windows-1252 gelesen.',
  'bcf-topic-unreadable': '{path} enthält kein lesbares Thema. Der Ordner bleibt unverändert.',
  'bcf-topic-repeated':
    '{path} wiederholt die GUID eines anderen Themas und hat daher eine neue erhalten.',
  'bcf-value-invalid': '{name} in {path} ist ungültig und wurde ausgelassen.',
  'bcf-dates-filled':
    'BCF verlangt ein Erstelldatum. Themen ohne Datum ({count:number}) haben ihr frühestes bekanntes Datum erhalten.',
  'bcf-dates-missing':
    'BCF verlangt ein Erstelldatum, doch von einigen Themen ({count:number}) ist keines bekannt. Strenge Programme können sie ablehnen.',
  'bcf-angles-limited':
    'BCF 2.1 erlaubt nur Bildwinkel von 45° bis 60°, daher zeigen andere Programme einige Blickpunkte ({count:number}) in anderem Ausschnitt. BCF 3.0 hat diese Grenze nicht.',
  'bcf-cameras-filled':
    'BCF 3.0 verlangt eine Kamera. Blickpunkte ohne Kamera ({count:number}) zeigen in anderen Programmen auf den Ursprung.',
  'bcf-many-components':
    'Einige Blickpunkte ({count:number}) nennen mehr als {limit:number} Elemente, was andere Programme verlangsamen kann.',

  cancelled: 'Der Vorgang wurde abgebrochen.',
  'comparison-too-costly':
    'Der Vergleich der Modelle ist zu aufwendig. Sie wiederholen eine Geometrie oder einen Eigenschaftssatz sehr oft.',
  'shapes-too-complex': 'Die Geometrien sind zu komplex, um sie gegeneinander zu messen.',
  'too-many-pairs':
    'Mehr als {limit:number} Elementpaare liegen nah beieinander. Prüfen Sie kleinere Gruppen oder mit kleinerem Abstand.',
  'encoding-guessed':
    'Die Datei nennt ihre Textkodierung nicht. Sie wurde vermutungsweise als {encoding} gelesen. Sehen Namen falsch aus, wählen Sie eine andere Kodierung.',
  'invalid-request': 'Die Anfrage ist ungültig: {detail}.',
  'no-such-load-case': 'Das Modell hat keinen Lastfall „{key}“.',
  'invalid-station-interval': 'Der Abstand der Stationen muss eine Länge über null sein.',
  'no-such-model': 'Das Modell wurde geschlossen oder nie geöffnet.',
  'too-many-findings':
    'Eine BCF-Datei fasst {limit:number} Befunde, es sind aber {count:number}. Wählen Sie weniger.',
  'ids-report-too-large':
    'Der CSV-Bericht wäre größer als {megabytes:number} MB. Prüfen Sie weniger Modelle, oder teilen Sie die IDS.',
  'export-too-large':
    'Der Export wäre größer als 2 GB oder als der verfügbare Speicher. Exportieren Sie weniger Elemente.',
  'too-many-rows':
    'Die Liste hat {count:number} Zeilen, ein Tabellenblatt fasst höchstens {limit:number}. Exportieren Sie weniger Zeilen oder CSV.',
  'too-many-columns':
    'Die Liste hat {count:number} Spalten, ein Tabellenblatt fasst höchstens {limit:number}. Wählen Sie weniger Spalten oder CSV.',
  'text-too-long':
    'Der Text in Zeile {row} der Spalte {column} hat {count:number} Zeichen, eine Zelle fasst höchstens {limit:number}. Lassen Sie die Spalte weg, oder exportieren Sie CSV.',
  'spreadsheet-not-written': 'Die Tabelle konnte nicht geschrieben werden: {detail}',
  'element-lost': 'Das Element wurde nicht dargestellt: {detail}.',
  'element-out-of-memory':
    'Das Element wurde nicht dargestellt: Der Arbeitsspeicher reicht dafür nicht.',
  'map-unit-contradiction':
    'Die Karteneinheit heißt {symbol}, ist nach ihrem Faktor aber {metres} m lang. Es gilt der Name.',
  'unlikely-map-coordinates':
    'Rechtswert {eastings} und Hochwert {northings} sind in {symbol} unwahrscheinlich. Die Karteneinheit ist vielleicht falsch.',
  'unknown-schema':
    'Das Schema „{schema}“ ist unbekannt, daher wurde die Datei als {version} gelesen.',
  'other-schema':
    'Dies ist eine CAD-STEP-Datei (Schema {schema}), keine IFC-Datei. Exportieren Sie sie zuerst als IFC.',
  'project-with-other-units':
    'Die Datei hat mehrere Projekte, und #{project} hat andere Einheiten als das erste. Seine Geometrie und Eigenschaften werden in seinen eigenen Einheiten gelesen.',
  'unknown-element':
    '#{id} {class} steht in keinem bekannten Schema und wurde als Element gelesen. Weitere dieses Namens: {others:number}.',
  'unknown-entity':
    '#{id} {class} steht in keinem bekannten Schema und wurde nicht gelesen. Weitere dieses Namens: {others:number}.',
  'dangling-reference': '#{id} {class} verweist auf #{missing}, das in der Datei fehlt.',
  'dangling-references':
    '#{id} {class} verweist auf #{missing} und {more:number} weitere, die in der Datei fehlen.',
  'too-few-attributes':
    '#{id} {class} hat {found} statt {expected} Attribute; die übrigen gelten als nicht gesetzt.',
  'too-many-attributes':
    '#{id} {class} hat {found} statt {expected} Attribute; die übrigen wurden ignoriert.',
  'too-many-faulty-records':
    'Mehr als 10.000 Datensätze sind fehlerhaft; die übrigen sind nicht aufgeführt.',
  'no-length-unit': 'Die Datei nennt keine Längeneinheit, daher wurden Längen als Meter gelesen.',
  'record-malformed': 'Der Datensatz ist fehlerhaft und wurde ausgelassen.',
  'record-cut-short': 'Die Datei endet in diesem Datensatz; sie wurde wohl abgeschnitten.',
  'file-without-closing-line':
    'Die Datei hat keine Schlusszeile; vielleicht wurde sie abgeschnitten.',
  'record-id-duplicate': 'Ein früherer Datensatz hat dieselbe ID, daher wurde dieser ausgelassen.',
  'record-id-too-large':
    'Die ID liegt über der Grenze von 4.294.967.295, daher wurde der Datensatz ausgelassen.',
  'too-many-entity-names':
    'Die Datei hat mehr als 65.535 Entitätsnamen, daher wurde der Datensatz ausgelassen.',
  'xml-malformed': 'Das XML ist hier fehlerhaft oder abgeschnitten; danach wurde nichts gelesen.',
  'xml-nested-too-deep':
    'Das XML ist hier tiefer als 10.000 Ebenen verschachtelt; Tieferes wurde ausgelassen.',
  'damage-unlisted':
    'Mehr als 10.000 Datensätze sind beschädigt; die übrigen sind nicht aufgeführt.',
  'file-empty': 'Die Datei ist leer. Vielleicht ist ihr Download oder Export fehlgeschlagen.',
  'file-unrecognised': 'Dies ist keine IFC-Datei: Sie beginnt nicht mit ISO-10303-21.',
  'file-without-records':
    'Die Datei hat keinen vollständigen Datensatz. Vielleicht wurde sie abgeschnitten.',
  'zip-without-model': 'Die ZIP-Datei enthält keine IFC-Datei.',
  'file-too-large': 'Die Datei ist entpackt größer als die Grenze von {limitMegabytes:number} MB.',
  'file-out-of-memory':
    'Der Arbeitsspeicher reicht nicht, um diese Datei zu öffnen. Schließen Sie andere Tabs, oder teilen Sie das Modell.',
  'unknown-encoding':
    '„{label}“ ist keine Kodierung, die Oriel lesen kann. Versuchen Sie etwa gbk, big5, shift_jis, euc-kr, windows-1250, windows-1251 oder windows-1252.',
  'file-is-html':
    'Dies ist eine HTML-Seite, keine IFC-Datei. Der Link führt vielleicht zu einer Anmelde-, Vorschau- oder Fehlerseite.',
  'file-is-git-lfs-pointer':
    'Dies ist ein Git-LFS-Zeiger, nicht die IFC-Datei selbst. Holen Sie die Datei mit `git lfs pull`.',
  'file-is-revit':
    'Dies ist eine Revit-Datei oder ein anderes Microsoft-Verbunddokument, keine IFC-Datei. Exportieren Sie sie zuerst als IFC.',
  'file-is-ifcx':
    'Dies ist eine IFCX-Datei (IFC5). Ihr Format ist nicht endgültig, daher liest Oriel es noch nicht. Exportieren Sie das Modell als IFC4X3, IFC4 oder IFC2X3.',
  'file-is-pdf': 'Dies ist ein PDF-Dokument, keine IFC-Datei.',
  'file-is-png': 'Dies ist ein PNG-Bild, keine IFC-Datei.',
  'file-is-jpeg': 'Dies ist ein JPEG-Bild, keine IFC-Datei.',
  'file-is-gltf': 'Dies ist ein glTF-Modell, keine IFC-Datei.',
  'file-is-dwg': 'Dies ist eine AutoCAD-Zeichnung, keine IFC-Datei.',
  'file-is-rar': 'Dies ist ein RAR-Archiv, keine IFC-Datei.',
  'file-is-7z': 'Dies ist ein 7-Zip-Archiv, keine IFC-Datei.',
  'file-is-xml': 'Dies ist ein XML-Dokument, keine IFC-Datei.',
  'file-is-json': 'Dies ist ein JSON-Dokument, keine IFC-Datei.',
  'file-is-nested-archive': 'Dies ist ein Archiv in einem Archiv, keine IFC-Datei.',
  'zip-damaged': 'Die ZIP-Datei ist nicht lesbar: Sie ist beschädigt oder abgeschnitten.',
  'zip-contents-damaged': 'Die ZIP-Datei ist nicht lesbar: Ihr Inhalt ist beschädigt.',
  'zip-encrypted': 'Die ZIP-Datei ist nicht lesbar: Sie braucht ein Passwort.',
  'zip-method-unsupported':
    'Die ZIP-Datei ist nicht lesbar: Sie ist nicht mit Deflate komprimiert.',
  'unknown-column': 'Es gibt keine Spalte „{name}“. Meinten Sie „{nearest}“?',
  'unknown-class': 'Es gibt keine Klasse „{name}“. Meinten Sie „{nearest}“?',
  'table-too-wide':
    'Eine Liste kann höchstens {limit:number} Spalten zeigen, sortieren und filtern. Wählen Sie weniger.',
  'table-too-deep':
    'Eine Liste kann höchstens {limit:number} Gruppierungsebenen haben. Wählen Sie weniger.',
  'table-too-large':
    'Eine Liste kann höchstens {limit:number} Zellen haben. Wählen Sie weniger Spalten oder Elemente.',
  'not-saved-table': 'Die Datei ist keine von Oriel gespeicherte Liste: {detail}.',
  'saved-table-too-new':
    'Die Liste wurde in Version {version} ihres Formats gespeichert. Öffnen Sie sie mit einem neueren Oriel.',
  'unknown-storey': 'Es gibt kein Geschoss „{name}“. Die Geschosse sind {storeys}.',
  'no-storeys':
    'Das Modell hat keine Geschosse. Zeichnen Sie eine Draufsicht oder einen waagerechten Schnitt.',
  'drawing-option-out-of-range':
    'Die Zeichnungsoption „{option}“ liegt außerhalb des gültigen Bereichs.',
  'drawing-does-not-fit':
    'In 1:{scale} braucht die Zeichnung {width} × {height} mm, also mehr als {paper}. Wählen Sie ein größeres Papier oder einen kleineren Maßstab.',
  'drawing-too-complex':
    'Die Zeichnung ist zu komplex. Blenden Sie Elemente aus oder verringern Sie die Tiefe.',
  'one-sheet-only':
    'Nur ein PDF kann die Grundrisse aller Geschosse enthalten. Wählen Sie ein Geschoss.',
  'not-on-map':
    'Das Modell hat keine Kartentransformation und kann nur in eigenen Koordinaten gezeichnet werden.',
  'sheet-empty': 'In dieser Ansicht liegt nichts.',
  'drawn-in-part':
    'Einige Elemente konnten nicht ganz vernetzt werden, sodass Teile fehlen können.',
  'cut-open': 'Einige Elemente sind offene Flächen. Ihr Schnitt hat Linien, aber keine Füllung.',
  'cut-too-intricate':
    'Der Schnitt einiger Elemente ist zu verwickelt, um ihn zu füllen oder zu verbinden.',
  'layers-not-shown':
    'Die Schichten einiger Elemente passen nicht zu ihrer Form. Sie haben daher nur eine Füllung.',
  'fill-replaced':
    'Die Füllstile einiger Materialien lassen sich hier nicht zeichnen. Sie haben einfache Füllungen.',
  'door-without-swing':
    'Das Modell sagt nicht, wie sich einige Türen öffnen. Sie haben daher keinen Aufschlag.',
  'room-in-key': 'Einige Räume sind zu klein für ihre Beschriftung. Sie steht in der Legende.',
  'room-without-outline': 'Einige Räume haben hier keinen Umriss und daher keine Beschriftung.',
  'dimension-left-out':
    'Einige Messungen liegen außerhalb dieser Ansicht oder in Blickrichtung und fehlen daher.',
  'site-cropped': 'Das Gelände wird nur nahe dem Bauwerk gezeigt.',
};
