// ../element.ts in German.
import type { Translation } from '../template.js';

export const element: Translation = {
  'view.description':
    '{alt}. Pfeiltasten drehen, Plus und Minus zoomen, die Eingabetaste wählt aus.',
  'view.default-alt': '3D-Modell',
  'view.zoom-hint': 'Zum Zoomen ins Modell klicken oder Strg halten',
  'view.no-shapes': '{name} enthält keine darstellbare Geometrie.',
  'view.selected': { one: '{count:number} Element', other: '{count:number} Elemente' },
  'view.dismiss': 'Schließen',

  'progress.label': 'Wird geladen',
  'progress.opening': 'Öffnen: {name}',
  'progress.unnamed': 'Modell',
  'progress.cancel': 'Abbrechen',

  'startup-file': 'Oriel konnte {url} nicht laden: {detail}',
  'startup-worker': 'Oriel konnte seinen Worker nicht laden: {detail}',
  'startup-panels': 'Oriel konnte seine Paletten nicht laden: {detail}',
  'startup-renderer': 'Oriel konnte seinen Renderer nicht laden: {detail}',
  'startup-analysis': 'Oriel konnte dieses Werkzeug nicht laden: {detail}',
  'startup-status': 'der Server antwortete mit {status}',
  'startup-worker-refused': 'er fehlt, oder die Content Security Policy verbietet ihn',
  'startup-advice': '{failure}. Falls die Website aktualisiert wurde, laden Sie die Seite neu.',
  'gpu-missing-auto':
    'Dieser Browser hat weder WebGPU noch WebGL2. Schalten Sie die Hardwarebeschleunigung ein, oder nutzen Sie einen anderen Browser.',
  'gpu-missing-webgpu':
    'Dieser Browser hat kein WebGPU. Nutzen Sie einen anderen Browser oder WebGL.',
  'gpu-missing-webgl':
    'Dieser Browser hat kein WebGL2. Schalten Sie die Hardwarebeschleunigung ein, oder nutzen Sie einen anderen Browser.',
  'gpu-failed-auto':
    'Dieser Browser konnte das Modell nicht darstellen. Aktualisieren Sie Browser und Grafiktreiber, oder nutzen Sie einen anderen Browser.',
  'gpu-failed-webgpu':
    'WebGPU konnte das Modell in diesem Browser nicht darstellen. Versuchen Sie WebGL.',
  'gpu-failed-webgl':
    'WebGL2 konnte das Modell in diesem Browser nicht darstellen. Aktualisieren Sie Browser und Grafiktreiber, oder nutzen Sie einen anderen Browser.',
  'gpu-out-of-memory':
    'Der Grafikspeicher reicht für dieses Modell nicht. Schließen Sie andere Modelle oder Tabs, oder verkleinern Sie das Fenster.',
  'too-many-lights':
    'Das Modell hat {count} Lichtquellen. Während die Kamera sich bewegt, leuchten nur die {most} nächsten.',
  'no-photometry': 'Keine Leuchte hat photometrische Daten.',
  'viewer-removed': 'Der Viewer wurde entfernt.',
  'invalid-source': 'Ein Modell muss als File, Blob, URL oder Bytes übergeben werden.',
  'invalid-url': '„{address}“ ist keine URL.',
  'file-unreadable':
    '{name} konnte nicht gelesen werden. Die Datei wurde vielleicht verschoben oder geändert, oder sie ist ein Ordner.',
  'file-changed':
    '{name} wurde seit dem Öffnen auf dem Server geändert. Öffnen Sie die Datei erneut.',
  'fetch-broke-off': 'Der Download von {name} ist abgebrochen.',
  'fetch-not-found': '{name} wurde nicht gefunden: Der Server antwortete mit {status}.',
  'fetch-refused': '{name} konnte nicht abgerufen werden: Der Server antwortete mit {status}.',
  'fetch-protocol':
    '{name} konnte nicht abgerufen werden: Eine Seite kann diese {protocol}-Adresse nicht lesen.',
  'fetch-offline': '{name} konnte nicht abgerufen werden: Dieses Gerät ist offline.',
  'fetch-cors':
    '{name} konnte nicht abgerufen werden: {host} erlaubt anderen Websites keinen Zugriff (CORS). Laden Sie die Datei herunter und öffnen Sie sie dann.',
  'fetch-unreachable':
    '{name} konnte nicht abgerufen werden: {host} ist von dieser Seite aus nicht erreichbar.',
  'model-closed': '{name} wurde geschlossen.',
  'invalid-colour': '„{colour}“ ist keine CSS-Farbe.',
  'invalid-point': 'Ein Punkt oder eine Richtung muss aus drei endlichen Zahlen bestehen.',
  'too-many-planes': 'Es sind höchstens {limit:number} Schnittebenen möglich.',
  'nothing-to-measure': 'Öffnen Sie ein Modell, um zu messen.',
  'viewpoint-needs-model': 'Ein Blickpunkt braucht ein geöffnetes Modell.',
  'viewpoint-camera-invalid':
    'Die Kamera des Blickpunkts hat keinen gültigen Bildwinkel oder keine gültige Höhe.',
  'nothing-to-picture': 'Es gibt nichts für ein Bildschirmfoto.',
  'view-too-new': 'Diese Ansicht wurde mit einer neueren Version von Oriel gespeichert.',
  'view-damaged':
    'Diese Ansicht ist beschädigt. Falls es ein Link ist, wurde er vielleicht abgeschnitten.',
};
