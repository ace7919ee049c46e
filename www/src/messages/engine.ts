// The engine’s errors, and the problems that it finds in files.
// For translators only: the engine has its own English, so the viewer never loads this.
import type { Translation } from './template.js';

export const english: Translation = {
  'bcf-not-zip': 'This is not a BCF file: it is not a zip, or it has been cut short.',
  'bcf-without-topics': 'This is not a BCF file: the zip holds neither a topic nor a bcf.version.',
  'bcf-too-large':
    'The BCF file holds more than {megabytes:number} MB. Ask its author to split it.',
  'bcf-too-much-xml':
    'The BCF file holds more than {limit:number} XML elements and attributes. Ask its author to split it.',
  'bcf-too-many-files':
    'The BCF file holds more than {limit:number} files. Ask its author to split it.',
  'bcf-not-written': 'The BCF file could not be written: {detail}.',
  'bcf-file-unreadable':
    '{path} is damaged, or larger than {megabytes:number} MB, so it was left out.',
  'bcf-file-missing': '{path} is missing from the file.',
  'bcf-xml-damaged': 'The XML of {path} is damaged. What stands before the damage was read.',
  'bcf-encoding-assumed':
    '{path} is not in UTF-8, and names no other encoding. It was read as Windows-1252.',
  'bcf-topic-unreadable': '{path} holds no topic that can be read. Its folder is kept as it is.',
  'bcf-topic-repeated': '{path} repeats the GUID of another topic, so it was given a new one.',
  'bcf-value-invalid': 'The {name} in {path} is not valid, so it was left out.',
  'bcf-dates-filled':
    'BCF requires a date of creation. Topics that had none ({count:number}) were given the earliest date that is known of them.',
  'bcf-dates-missing':
    'BCF requires a date of creation, but none is known of some topics ({count:number}). Strict readers may refuse them.',
  'bcf-angles-limited':
    'BCF 2.1 allows only angles of view from 45° to 60°, so other tools will frame some viewpoints ({count:number}) differently. BCF 3.0 has no such limit.',
  'bcf-cameras-filled':
    'BCF 3.0 requires a camera. Viewpoints that had none ({count:number}) look at the origin in other tools.',
  'bcf-many-components':
    'Some viewpoints ({count:number}) list more than {limit:number} elements, which can make other tools slow.',

  cancelled: 'The work was cancelled.',
  'comparison-too-costly':
    'The models need too much work to compare. They repeat a shape or a property set very often.',
  'shapes-too-complex': 'The shapes are too complex to measure against each other.',
  'too-many-pairs':
    'More than {limit:number} pairs of elements lie close together. Check smaller sets, or use a smaller clearance.',
  'encoding-guessed':
    'The file does not say how its text is encoded. It was read as {encoding}, which is a guess. If names look wrong, choose another encoding.',
  'invalid-request': 'The request is not valid: {detail}.',
  'no-such-load-case': 'The model has no load case "{key}".',
  'invalid-station-interval': 'The interval between stations must be a length above zero.',
  'no-such-model': 'The model has been closed, or was never opened.',
  'too-many-findings':
    'A BCF file can take {limit:number} findings, but there are {count:number}. Choose fewer.',
  'ids-report-too-large':
    'The CSV report would be larger than {megabytes:number} MB. Check fewer models, or split the IDS.',
  'export-too-large':
    'The export would be larger than the limit of 2 GB, or than the memory there is. Export fewer elements.',
  'too-many-rows':
    'The table has {count:number} rows, and a spreadsheet holds at most {limit:number}. Export fewer rows, or write CSV.',
  'too-many-columns':
    'The table has {count:number} columns, and a spreadsheet holds at most {limit:number}. Choose fewer columns, or write CSV.',
  'text-too-long':
    'The text in row {row} of column {column} has {count:number} characters, and a spreadsheet’s cell holds at most {limit:number}. Leave that column out, or write CSV.',
  'spreadsheet-not-written': 'The spreadsheet could not be written: {detail}',
  'element-lost': 'The element was not drawn: {detail}.',
  'element-out-of-memory': 'The element was not drawn: it needs more memory than there is.',
  'map-unit-contradiction':
    'The map’s unit is named {symbol}, but its factor makes it {metres} m long. The name was followed.',
  'unlikely-map-coordinates':
    'Eastings of {eastings} and northings of {northings} are unlikely in {symbol}. The map’s unit may be wrong.',
  'unknown-schema': 'The schema “{schema}” is not known, so the file was read as {version}.',
  'other-schema':
    'This is a CAD STEP file (schema {schema}), not an IFC file. Export it as IFC first.',
  'project-with-other-units':
    'The file has more than one project, and #{project} has other units than the first. Its shapes and properties are read in its own units.',
  'unknown-element':
    '#{id} {class} is in no known schema, and was read as an element. Others of that name: {others:number}.',
  'unknown-entity':
    '#{id} {class} is in no known schema, and was not read. Others of that name: {others:number}.',
  'dangling-reference': '#{id} {class} refers to #{missing}, which is not in the file.',
  'dangling-references':
    '#{id} {class} refers to #{missing} and {more:number} more, which are not in the file.',
  'too-few-attributes':
    '#{id} {class} has {found} attributes instead of {expected}; the rest were taken as unset.',
  'too-many-attributes':
    '#{id} {class} has {found} attributes instead of {expected}; the rest were ignored.',
  'too-many-faulty-records': 'More than 10,000 records are at fault; the rest are not listed.',
  'no-length-unit': 'The file declares no unit of length, so lengths were taken as metres.',
  'record-malformed': 'The record is malformed, and was skipped.',
  'record-cut-short': 'The file ends inside this record; it was probably cut short.',
  'file-without-closing-line': 'The file has no closing line; it may have been cut short.',
  'record-id-duplicate': 'An earlier record has the same id, so this one was skipped.',
  'record-id-too-large': 'The id is above the limit of 4,294,967,295, so the record was skipped.',
  'too-many-entity-names':
    'The file is past the limit of 65,535 entity names, so the record was skipped.',
  'xml-malformed': 'The XML is malformed or cut short here, and nothing after it was read.',
  'xml-nested-too-deep':
    'The XML is past the limit of 10,000 levels of nesting here, and what lies deeper was skipped.',
  'damage-unlisted': 'More than 10,000 records are damaged; the rest are not listed.',
  'file-empty': 'The file is empty. Its download or export may have failed.',
  'file-unrecognised': 'This is not an IFC file: it does not begin with ISO-10303-21.',
  'file-without-records': 'The file has no whole record. It may have been cut short.',
  'zip-without-model': 'The zip holds no IFC file.',
  'file-too-large': 'The file is larger than the limit of {limitMegabytes:number} MB, unzipped.',
  'file-out-of-memory':
    'There is not enough memory to open this file. Close other tabs, or split the model.',
  'unknown-encoding':
    '“{label}” is not an encoding that Oriel can read. Try a name such as gbk, big5, shift_jis, euc-kr, windows-1250, windows-1251 or windows-1252.',
  'file-is-html':
    'This is an HTML page, not an IFC file. The link may lead to a sign-in, preview or error page.',
  'file-is-git-lfs-pointer':
    'This is a Git LFS pointer, not the IFC file itself. Fetch the file with `git lfs pull`.',
  'file-is-revit':
    'This is a Revit file or another Microsoft compound document, not an IFC file. Export it as IFC first.',
  'file-is-ifcx':
    'This is an IFCX (IFC5) file. Its format is not final, so Oriel does not read it yet. Export the model as IFC4X3, IFC4 or IFC2X3.',
  'file-is-pdf': 'This is a PDF document, not an IFC file.',
  'file-is-png': 'This is a PNG image, not an IFC file.',
  'file-is-jpeg': 'This is a JPEG image, not an IFC file.',
  'file-is-gltf': 'This is a glTF model, not an IFC file.',
  'file-is-dwg': 'This is an AutoCAD drawing, not an IFC file.',
  'file-is-rar': 'This is a RAR archive, not an IFC file.',
  'file-is-7z': 'This is a 7-Zip archive, not an IFC file.',
  'file-is-xml': 'This is an XML document, not an IFC file.',
  'file-is-json': 'This is a JSON document, not an IFC file.',
  'file-is-nested-archive': 'This is an archive inside an archive, not an IFC file.',
  'zip-damaged': 'The zip cannot be read: it is damaged or was cut short.',
  'zip-contents-damaged': 'The zip cannot be read: its contents are damaged.',
  'zip-encrypted': 'The zip cannot be read: it needs a password.',
  'zip-method-unsupported':
    'The zip cannot be read: it is compressed by a method other than Deflate.',
  'unknown-column': 'There is no column “{name}”. Did you mean “{nearest}”?',
  'unknown-class': 'There is no class “{name}”. Did you mean “{nearest}”?',
  'table-too-wide':
    'A table can show, sort and filter at most {limit:number} columns. Choose fewer.',
  'table-too-deep': 'A table can be grouped on at most {limit:number} levels. Choose fewer.',
  'table-too-large':
    'A table can have at most {limit:number} cells. Choose fewer columns or elements.',
  'not-saved-table': 'The file is not a table that Oriel has saved: {detail}.',
  'saved-table-too-new':
    'The table was saved in version {version} of its format. Open it with a newer Oriel.',
  'unknown-storey': 'There is no storey “{name}”. The storeys are {storeys}.',
  'no-storeys': 'The model has no storeys. Draw it from the top, or cut a horizontal section.',
  'drawing-option-out-of-range': 'The drawing’s option “{option}” is out of range.',
  'drawing-does-not-fit':
    'At 1:{scale} the drawing needs {width} × {height} mm, which is more than {paper}. Choose a larger paper or a smaller scale.',
  'drawing-too-complex': 'The drawing is too complex. Hide some elements, or lessen its depth.',
  'one-sheet-only': 'Only a PDF can hold the plans of all storeys. Choose one storey.',
  'not-on-map': 'The model has no map conversion, so it can only be drawn in its own coordinates.',
  'sheet-empty': 'Nothing lies in this view.',
  'drawn-in-part': 'Some elements could not be meshed whole, so parts of them may be missing.',
  'cut-open': 'Some elements are open surfaces, so their cut has lines and no fill.',
  'cut-too-intricate': 'The cut of some elements is too intricate to fill or to join.',
  'layers-not-shown': 'The layers of some elements do not fit their shapes, so they have one fill.',
  'fill-replaced':
    'The fill styles of some materials cannot be drawn here, so they have plain fills.',
  'door-without-swing': 'The model does not say how some doors open, so they have no swing.',
  'room-in-key': 'Some rooms are too small for their labels, which are in the key instead.',
  'room-without-outline': 'Some rooms have no outline here, so they have no label.',
  'dimension-left-out':
    'Some measurements lie outside this view or are seen end on, so they are left out.',
  'site-cropped': 'The site is shown only near what is built.',
};
