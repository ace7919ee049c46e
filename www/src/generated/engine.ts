// Generated from Rust. Do not edit it, but run:
// ORIEL_BLESS=1 cargo test -p oriel-engine typescript

/**
 * The named arguments of a [`Message`], which are written as one object.
 */
export type Arguments = Record<string, unknown>;

/**
 * The contents of a BCF file.
 */
export type Bcf = {
/**
 * The version that the file declares. BCF 1.0 declares none.
 */
version?: string,
/**
 * The project that the topics belong to.
 */
project?: BcfProject,
/**
 * The values that the project allows.
 */
extensions?: BcfExtensions,
/**
 * In the file's order.
 */
topics: Array<BcfTopic>,
/**
 * The files that topics refer to.
 */
documents?: Array<BcfDocument>,
/**
 * Files that Oriel does not understand. They are written back as they were.
 */
otherFiles?: Array<BcfOtherFile>,
/**
 * XML that Oriel does not understand, from the files about the project.
 */
unknown?: Array<BcfUnknownXml>,
/**
 * What could not be read.
 */
problems?: Array<BcfNotice>, };

/**
 * A picture that stands in the view.
 */
export type BcfBitmap = {
/**
 * `png` or `jpg`.
 */
bitmap_type: string,
/**
 * The picture's file.
 */
bitmap_data?: BcfBytes,
/**
 * Its centre.
 */
location: BcfVector,
/**
 * The direction that it faces.
 */
normal: BcfVector,
/**
 * What is up in it.
 */
up: BcfVector,
/**
 * Its height. Its width follows from its pixels.
 */
height: number, };

/**
 * The bytes of a file, in base64.
 */
export type BcfBytes = string;

/**
 * A plane that cuts the models.
 */
export type BcfClippingPlane = {
/**
 * A point on it.
 */
location: BcfVector,
/**
 * It points into the half that is removed.
 */
direction: BcfVector, };

/**
 * Elements of one colour.
 */
export type BcfColoring = {
/**
 * `RRGGBB` or `AARRGGBB`.
 */
color: string,
/**
 * The elements.
 */
components: Array<BcfComponent>, };

/**
 * A remark on a topic.
 */
export type BcfComment = {
/**
 * It stays the same in every copy of the comment.
 */
guid: string,
/**
 * The text.
 */
comment: string,
/**
 * When it was made.
 */
date?: string,
/**
 * Who made it.
 */
author?: string,
/**
 * The viewpoint that it is about.
 */
viewpointGuid?: string,
/**
 * When it was last changed.
 */
modifiedDate?: string,
/**
 * Who last changed it.
 */
modifiedAuthor?: string, };

/**
 * An element of a model.
 */
export type BcfComponent = {
/**
 * Its GUID of 22 characters.
 */
ifc_guid?: string,
/**
 * The tool that made it.
 */
originating_system?: string,
/**
 * Its id in that tool.
 */
authoring_tool_id?: string, };

/**
 * What a viewpoint does to elements. An assembly stands for its parts too.
 */
export type BcfComponents = {
/**
 * The elements that are selected.
 */
selection?: Array<BcfComponent>,
/**
 * The elements that have another colour than their own.
 */
coloring?: Array<BcfColoring>,
/**
 * Without it, all but the spaces and the openings are visible.
 */
visibility?: BcfVisibility, };

/**
 * A file that is attached to topics.
 */
export type BcfDocument = {
/**
 * What topics refer to it by.
 */
guid: string,
/**
 * The name of its file.
 */
name: string,
/**
 * What it is.
 */
description?: string,
/**
 * Its bytes.
 */
data: BcfBytes, };

/**
 * A topic's link to a document, which is either in the file or at an address.
 */
export type BcfDocumentReference = {
/**
 * The GUID of the link itself.
 */
guid: string,
/**
 * One of the file's documents.
 */
documentGuid?: string,
/**
 * An address.
 */
url?: string,
/**
 * What the document is.
 */
description?: string, };

/**
 * The values that a project allows in the fields of its topics.
 */
export type BcfExtensions = {
/**
 * The types of topics.
 */
types: Array<string>,
/**
 * The statuses.
 */
statuses: Array<string>,
/**
 * The priorities.
 */
priorities: Array<string>,
/**
 * The labels.
 */
labels: Array<string>,
/**
 * The people who write topics, and to whom they are assigned.
 */
users: Array<string>,
/**
 * The types of snippets.
 */
snippetTypes: Array<string>,
/**
 * The stages of the project.
 */
stages: Array<string>, };

/**
 * A line in the view. One whose ends are the same is a point.
 */
export type BcfLine = {
/**
 * One end.
 */
start_point: BcfVector,
/**
 * The other end.
 */
end_point: BcfVector, };

/**
 * A model that a topic is about.
 */
export type BcfModelFile = {
/**
 * The name of its file.
 */
name?: string,
/**
 * The GUID of its IfcProject.
 */
ifcProject?: string,
/**
 * The GUID of a building or a storey in it.
 */
ifcSpatialStructureElement?: string,
/**
 * The date in its header.
 */
date?: string,
/**
 * Its address, or its path in the zip.
 */
reference?: string,
/**
 * Whether it is outside the zip, which it is by default.
 */
isExternal?: boolean, };

/**
 * Something that was left out or changed in reading or writing.
 */
export type BcfNotice = {
/**
 * A stable name for the message.
 */
code: string,
/**
 * What the text fills in.
 */
args: Arguments,
/**
 * The text in English.
 */
message: string, };

/**
 * A camera with which far things keep their size.
 */
export type BcfOrthogonalCamera = {
/**
 * A point in the middle of the picture.
 */
camera_view_point: BcfVector,
/**
 * Where it looks.
 */
camera_direction: BcfVector,
/**
 * What is up in the picture.
 */
camera_up_vector: BcfVector,
/**
 * The whole height of the picture.
 */
view_to_world_scale: number,
/**
 * The picture's width over its height. It is 1 by default.
 */
aspect_ratio?: number, };

/**
 * A file of the zip that is kept as it is.
 */
export type BcfOtherFile = {
/**
 * From the topic's folder, or from the root of the zip.
 */
path: string,
/**
 * Its bytes.
 */
data: BcfBytes, };

/**
 * A camera with which far things look smaller.
 */
export type BcfPerspectiveCamera = {
/**
 * The eye.
 */
camera_view_point: BcfVector,
/**
 * Where it looks.
 */
camera_direction: BcfVector,
/**
 * What is up in the picture.
 */
camera_up_vector: BcfVector,
/**
 * The whole vertical angle.
 */
field_of_view: number,
/**
 * The picture's width over its height. It is 1 by default.
 */
aspect_ratio?: number, };

/**
 * A building project.
 */
export type BcfProject = {
/**
 * Its id, which is often a GUID.
 */
id: string,
/**
 * Its name.
 */
name?: string, };

/**
 * The answer to the request of the same name.
 */
export type BcfReply = { "read": Bcf } | { "write": {
/**
 * Its bytes.
 */
data: BcfBytes,
/**
 * What had to be changed to make it valid.
 */
notices: Array<BcfNotice>, } };

/**
 * Work with a BCF file.
 */
export type BcfRequest = { "read": Record<symbol, never> } | { "write": {
/**
 * The topics, and what goes with them.
 */
bcf: Bcf,
/**
 * By default it is 3.0 for what was read as that, and 2.1 for all else.
 */
version?: BcfVersion, } };

/**
 * A picture of a viewpoint.
 */
export type BcfSnapshot = {
/**
 * `png` or `jpg`.
 */
snapshot_type: string,
/**
 * The picture's file.
 */
snapshot_data?: BcfBytes, };

/**
 * A file with a proposal.
 */
export type BcfSnippet = {
/**
 * Such as `JSON`.
 */
snippetType: string,
/**
 * Its address, or its path from the topic's folder.
 */
reference: string,
/**
 * The address of its schema.
 */
schema: string,
/**
 * Whether it is outside the zip.
 */
isExternal: boolean, };

/**
 * One matter to discuss.
 */
export type BcfTopic = {
/**
 * It stays the same in every copy of the topic.
 */
guid: string,
/**
 * It is empty if the file has none.
 */
title: string,
/**
 * Such as `Open` or `Closed`.
 */
status?: string,
/**
 * Such as `Issue` or `Clash`.
 */
type?: string,
/**
 * What the matter is.
 */
description?: string,
/**
 * Such as `High`.
 */
priority?: string,
/**
 * Who is to act.
 */
assignedTo?: string,
/**
 * By when they are to act.
 */
dueDate?: string,
/**
 * The stage of the project.
 */
stage?: string,
/**
 * Such as `Structure`.
 */
labels?: Array<string>,
/**
 * Its place in the list of the tool that wrote it.
 */
index?: number,
/**
 * The number that a server has given it.
 */
serverAssignedId?: string,
/**
 * When it was made.
 */
creationDate?: string,
/**
 * Who made it.
 */
creationAuthor?: string,
/**
 * When it was last changed.
 */
modifiedDate?: string,
/**
 * Who last changed it.
 */
modifiedAuthor?: string,
/**
 * The date of its file in the zip, if the topic has no date of creation.
 */
fileDate?: string,
/**
 * The models that it is about.
 */
models?: Array<BcfModelFile>,
/**
 * Addresses with more about it.
 */
referenceLinks?: Array<string>,
/**
 * A file with a proposal, such as a part of a model.
 */
snippet?: BcfSnippet,
/**
 * The documents that are attached or linked.
 */
documentReferences?: Array<BcfDocumentReference>,
/**
 * The GUIDs of other topics.
 */
relatedTopics?: Array<string>,
/**
 * In the file's order.
 */
comments: Array<BcfComment>,
/**
 * The main one comes first.
 */
viewpoints: Array<BcfViewpoint>,
/**
 * The other files in its folder. They are written back as they were.
 */
otherFiles?: Array<BcfOtherFile>,
/**
 * XML that Oriel does not understand. It is written back as it was.
 */
unknown?: Array<BcfUnknownXml>, };

/**
 * An element or an attribute that Oriel does not understand.
 */
export type BcfUnknownXml = {
/**
 * The GUID of the comment or the viewpoint that it is in, or else the name of the root element.
 */
owner: string,
/**
 * The name of the element that it is directly in.
 */
parent: string,
/**
 * How many elements of that name come before that one, within the owner.
 */
position: number,
/**
 * Its name, if it is an attribute.
 */
attribute?: string,
/**
 * The whole element, or the attribute's value, as it was written.
 */
xml: string, };

/**
 * A point or a direction.
 */
export type BcfVector = {
/**
 * Along the X axis.
 */
x: number,
/**
 * Along the Y axis.
 */
y: number,
/**
 * Upwards.
 */
z: number, };

/**
 * A version of BCF that can be written.
 */
export type BcfVersion = "2.1" | "3.0";

/**
 * The default visibility of what is not built.
 */
export type BcfViewSetupHints = {
/**
 * Whether spaces are visible.
 */
spaces_visible: boolean,
/**
 * Whether the boundaries of spaces are visible.
 */
space_boundaries_visible: boolean,
/**
 * Whether openings are visible.
 */
openings_visible: boolean, };

/**
 * A way of looking at models.
 */
export type BcfViewpoint = {
/**
 * What comments refer to it by.
 */
guid?: string,
/**
 * Its place among the viewpoints of its topic.
 */
index?: number,
/**
 * A viewpoint has one camera or none.
 */
perspective_camera?: BcfPerspectiveCamera,
/**
 * A viewpoint has one camera or none.
 */
orthogonal_camera?: BcfOrthogonalCamera,
/**
 * The planes that cut the models.
 */
clipping_planes?: Array<BcfClippingPlane>,
/**
 * Lines that are drawn in the view.
 */
lines?: Array<BcfLine>,
/**
 * Pictures that stand in the view.
 */
bitmaps?: Array<BcfBitmap>,
/**
 * What it looked like to its author.
 */
snapshot?: BcfSnapshot,
/**
 * What is selected, hidden and coloured.
 */
components?: BcfComponents,
/**
 * XML that Oriel does not understand. It is written back as it was.
 */
unknown?: Array<BcfUnknownXml>, };

/**
 * The default applies first, then the hints, and then each exception is inverted.
 */
export type BcfVisibility = {
/**
 * Whether elements are visible.
 */
default_visibility: boolean,
/**
 * The elements that are the other way round.
 */
exceptions?: Array<BcfComponent>,
/**
 * Without them, spaces and openings are hidden.
 */
view_setup_hints?: BcfViewSetupHints, };

/**
 * The restraints along and about the X, Y and Z axes.
 */
export type BoundaryCondition = {
/**
 * Along each axis.
 */
translation: [Restraint, Restraint, Restraint],
/**
 * About each axis.
 */
rotation: [Restraint, Restraint, Restraint], };

/**
 * What is on the other side of a boundary.
 */
export type BoundarySide = "internal" | "external" | "earth" | "water" | "fire" | "unknown";

/**
 * One way in which an element can change.
 */
export type ChangeKind = "moved" | "shape" | "attributes" | "properties" | "type" | "material" | "classification" | "container" | "guid";

/**
 * Where a model breaks the standard's rules.
 */
export type CheckReport = {
/**
 * The version whose rules were applied.
 */
schema: string,
/**
 * How many findings there are in all.
 */
count: number,
/**
 * The rules that are broken.
 */
rules: Array<RuleFindings>, };

/**
 * Two sets of elements, and what counts as a clash between them.
 */
export type ClashCheck = {
/**
 * The models. They are aligned with the first, and points are given in its coordinates.
 */
models: Array<number>,
/**
 * The first set.
 */
a: ClashSet,
/**
 * The second set. Without it, the first is checked within itself.
 */
b?: ClashSet,
/**
 * An overlap must be deeper than this many metres. The default is 0.002.
 */
tolerance?: number,
/**
 * Elements that are nearer than this many metres are reported too.
 */
clearance?: number,
/**
 * Whether spaces, zones and sites take part.
 */
spaces?: boolean,
/**
 * Whether openings take part.
 */
openings?: boolean,
/**
 * The units of bare numbers in the searches.
 */
units?: UnitSystem, };

/**
 * How many pairs there are of each kind.
 */
export type ClashCounts = {
/**
 * Those that overlap.
 */
overlap: number,
/**
 * Those that have the same shape in the same place.
 */
duplicate: number,
/**
 * Those that may clash.
 */
undecided: number,
/**
 * Those that are too close.
 */
clearance: number, };

/**
 * Why a pair is undecided.
 */
export type ClashDoubt = "open-mesh" | "too-complex";

/**
 * An element that takes part in a check.
 */
export type ClashElement = {
/**
 * Its model's position among those of the check.
 */
model: number,
/**
 * The record's id in the file.
 */
id: number,
/**
 * The record's class, such as `IfcWall`.
 */
class: string,
/**
 * The name that the author gave to it.
 */
name?: string,
/**
 * Projects, elements, types, groups and relationships have a GUID. Resources such as materials do not.
 */
guid?: string, };

/**
 * Some clashes, with the deepest first.
 */
export type ClashGroup = {
/**
 * The element's name or class, the two classes, or the storey's name. It is empty for no storey.
 */
name: string,
/**
 * The position of each of its clashes among all.
 */
indices: Array<number>,
/**
 * The key of each of its clashes.
 */
keys: Array<string>, };

/**
 * What the clashes of a group have in common.
 */
export type ClashGrouping = "element" | "classes" | "storey";

/**
 * What is wrong with a pair.
 */
export type ClashKind = "overlap" | "duplicate" | "undecided" | "clearance";

/**
 * The answer to the request of the same name.
 */
export type ClashReply = { "summary": ClashSummary } | { "rows": Array<ClashRow> } | { "groups": Array<ClashGroup> } | { "distance": LeastDistance | null } | { "csv": Uint8Array<ArrayBuffer> } | { "bcf": Uint8Array<ArrayBuffer> };

/**
 * A question about clashes. Each names the whole check, which runs unless it was the last one.
 */
export type ClashRequest = { "summary": {
/**
 * What to check.
 */
check: ClashCheck, } } | { "rows": {
/**
 * What to check.
 */
check: ClashCheck,
/**
 * The clashes that are wanted, unless all are.
 */
indices?: Array<number>, } } | { "groups": {
/**
 * What to check.
 */
check: ClashCheck,
/**
 * What the clashes of a group have in common.
 */
by: ClashGrouping, } } | { "distance": {
/**
 * The models. They are aligned with the first.
 */
models: Array<number>,
/**
 * One element.
 */
a: DistanceEnd,
/**
 * The other.
 */
b: DistanceEnd, } } | { "csv": {
/**
 * What to check.
 */
check: ClashCheck,
/**
 * The clashes that are wanted, unless all are.
 */
indices?: Array<number>,
/**
 * The keys of the clashes that have been ticked off.
 */
done?: Array<string>,
/**
 * How cells and numbers are written.
 */
dialect?: CsvDialect, } } | { "bcf": {
/**
 * What to check.
 */
check: ClashCheck,
/**
 * The clashes that are wanted, unless all are.
 */
indices?: Array<number>, } };

/**
 * A pair of elements that clash. Lengths are in metres.
 */
export type ClashRow = {
/**
 * What is wrong.
 */
kind: ClashKind,
/**
 * The element of the first set.
 */
a: ClashElement,
/**
 * The element of the second set.
 */
b: ClashElement,
/**
 * The deepest place, or the middle of the gap, in the coordinates of the check's first model.
 */
point: [number, number, number],
/**
 * For an overlap or a duplicate, how far the deepest point of one lies within the other.
 */
depth?: number,
/**
 * For a clearance, the width of the gap.
 */
distance?: number,
/**
 * The element that lies wholly inside the other.
 */
inside?: ClashSide,
/**
 * Why the pair is undecided.
 */
doubt?: ClashDoubt,
/**
 * The name of the storey of `a` or, if that has none, of `b`.
 */
storey?: string,
/**
 * Its position among all the clashes, of which the deepest is first.
 */
index: number,
/**
 * Names the pair by its GUIDs, so it is the same in a later revision.
 */
key: string, };

/**
 * The elements of some models, or those of them that a search finds.
 */
export type ClashSet = {
/**
 * The positions of its models among those of the check. The default is all of them.
 */
models?: Array<number>,
/**
 * In the syntax of the search box.
 */
search?: string, };

/**
 * One of the two elements of a pair.
 */
export type ClashSide = "a" | "b";

/**
 * What a check has found, in numbers.
 */
export type ClashSummary = {
/**
 * How many pairs are listed.
 */
count: number,
/**
 * How many there are of each kind.
 */
counts: ClashCounts,
/**
 * How many elements of each set have a body, and so took part.
 */
elementCounts: [number, number],
/**
 * The elements of which some or all could not be meshed. They may have further clashes.
 */
incomplete: Array<ClashElement>, };

/**
 * A classification reference.
 */
export type Classification = { id: number, code?: string, name?: string, description?: string,
/**
 * The classification system with its edition.
 */
system?: string,
/**
 * Any text at all. Make it a link only if it starts with `http://` or `https://`.
 */
location?: string, source: Source, };

/**
 * The answer to the request of the same name.
 */
export type CompareReply = { "summary": ComparisonSummary } | { "rows": Array<Difference> } | { "groups": Array<DifferenceGroup> } | { "details": DifferenceDetails | null } | { "csv": Uint8Array<ArrayBuffer> } | { "xlsx": Uint8Array<ArrayBuffer> };

/**
 * A question about two revisions. They are compared unless they were the last two.
 */
export type CompareRequest = { "summary": {
/**
 * What to compare.
 */
revisions: Revisions, } } | { "rows": {
/**
 * What to compare.
 */
revisions: Revisions,
/**
 * Which elements are wanted.
 */
filter: DifferenceFilter,
/**
 * How many of them to pass over.
 */
offset?: number,
/**
 * The most to give.
 */
limit?: number, } } | { "groups": {
/**
 * What to compare.
 */
revisions: Revisions,
/**
 * Which elements count.
 */
filter: DifferenceFilter,
/**
 * What the elements of a group have in common.
 */
by: DifferenceGrouping, } } | { "details": {
/**
 * What to compare.
 */
revisions: Revisions,
/**
 * The revision that `id` is from.
 */
side: RevisionSide,
/**
 * The element.
 */
id: number,
/**
 * The units to show values in.
 */
units?: UnitSystem, } } | { "csv": {
/**
 * What to compare.
 */
revisions: Revisions,
/**
 * Which elements are wanted.
 */
filter: DifferenceFilter,
/**
 * How cells and numbers are written.
 */
dialect?: CsvDialect, } } | { "xlsx": {
/**
 * What to compare.
 */
revisions: Revisions,
/**
 * Which elements are wanted.
 */
filter: DifferenceFilter, } };

/**
 * What a comparison has found, in numbers and ids.
 */
export type ComparisonSummary = {
/**
 * The totals of all elements. Spaces do not count towards their volume and area.
 */
totals: DifferenceTotals,
/**
 * The ids of the elements that were added, in the new revision.
 */
added: Array<number>,
/**
 * The ids of the elements that were removed, in the old revision.
 */
removed: Array<number>,
/**
 * The old and the new id of each element that has changed.
 */
changed: Array<[number, number]>,
/**
 * The old and the new id of each element that is the same.
 */
same: Array<[number, number]>,
/**
 * How many elements were matched although their GUIDs differ.
 */
matchedByLikeness: number,
/**
 * The GUIDs that several elements of a revision have.
 */
repeatedGuids: Array<RepeatedGuid>, };

/**
 * How large a model is.
 */
export type Counts = { bytes: number, records: number, elements: number, };

/**
 * How a CSV file separates its cells and writes its numbers.
 */
export type CsvDialect = "comma" | "semicolon";

/**
 * The marks of one subject.
 */
export type Diagram = {
/**
 * What the page writes beside the marks.
 */
labels: Array<DiagramLabel>,
/**
 * The file's units for the labels' quantities.
 */
units: Array<QuantityUnit>,
/**
 * The kinds of mark that it has.
 */
legend: Array<DiagramLegendEntry>,
/**
 * Pairs of an element and a record that is hidden and moved with it, such as a pipe and a port.
 */
hosts: Array<[number, number]>,
/**
 * What was skipped or approximated.
 */
problems: Array<Problem>, };

/**
 * What there is to draw in a model.
 */
export type DiagramContents = {
/**
 * How many structural members and connections it has.
 */
structuralItems: number,
/**
 * The load cases, then the groups that are in no case, then the combinations.
 */
loadCases: Array<LoadCase>,
/**
 * How many ports it has.
 */
ports: number,
/**
 * How many space boundaries it has.
 */
boundaries: number,
/**
 * How many alignments it has.
 */
alignments: number, };

/**
 * A text or a value at a point.
 */
export type DiagramLabel = {
/**
 * The record that it is about.
 */
id: number,
/**
 * The kind of its mark.
 */
kind: MarkKind,
/**
 * The end of its mark.
 */
point: [number, number, number],
/**
 * The direction in which it stands off from that point, so that it does not cover the mark.
 */
away: [number, number, number],
/**
 * A name, or notation that is the same in every language. It goes before the value.
 */
text: string,
/**
 * A value in SI, and what it measures.
 */
value?: [number, LoadQuantity],
/**
 * Where labels crowd, those of a higher rank are kept.
 */
rank: number,
/**
 * The presentation layer that it is hidden with.
 */
layer?: number, };

/**
 * One kind of mark in a diagram.
 */
export type DiagramLegendEntry = {
/**
 * What the marks stand for.
 */
kind: MarkKind,
/**
 * Their colour, for CSS.
 */
colour: string,
/**
 * The records that have such a mark.
 */
ids: Array<number>, };

/**
 * Says which diagram is wanted.
 */
export type DiagramOrder = {
/**
 * The model.
 */
model: number,
/**
 * What it shows.
 */
subject: DiagramSubject,
/**
 * The id of the layer that its marks are on.
 */
layer: number, };

/**
 * The answer to the request of the same name.
 */
export type DiagramReply = { "contents": DiagramContents } | { "structure": StructuralModel } | { "ports": Listing<Port> } | { "connected": Array<number> } | { "boundaries": Listing<SpaceBoundary> } | { "stations": Listing<StationedAlignment> } | { "notes": Diagram } | { "marks": Uint8Array<ArrayBuffer> };

/**
 * A question about one model.
 */
export type DiagramRequest = { "contents": {
/**
 * The model.
 */
model: number, } } | { "structure": {
/**
 * The model.
 */
model: number,
/**
 * The case whose loads are wanted, with its factors. By default all loads are given.
 */
loadCase?: ElementKey, } } | { "ports": {
/**
 * The model.
 */
model: number, } } | { "connected": {
/**
 * The model.
 */
model: number,
/**
 * The elements or ports to start from.
 */
keys: Array<ElementKey>,
/**
 * Which way to go. By default it is both.
 */
reach?: FlowReach, } } | { "boundaries": {
/**
 * The model.
 */
model: number, } } | { "stations": {
/**
 * The model.
 */
model: number,
/**
 * The distance between them in metres. By default it suits each alignment's length.
 */
interval?: number, } } | { "notes": DiagramOrder } | { "marks": DiagramOrder };

/**
 * What a diagram shows.
 */
export type DiagramSubject = { "of": "structure",
/**
 * Whether the members have their profiles and thicknesses.
 */
profiles: boolean, } | { "of": "local-axes" } | { "of": "loads",
/**
 * The id of the case.
 */
loadCase: number,
/**
 * Which of them.
 */
role: LoadRole,
/**
 * The axes along which they are taken apart.
 */
axes: LoadAxes, } | { "of": "ports" } | { "of": "boundaries" } | { "of": "stations",
/**
 * The distance between them in metres. By default it suits each alignment's length.
 */
interval?: number, } | { "of": "symbols" } | { "of": "points" };

/**
 * One element, in one revision or in both. Figures are in SI units.
 */
export type Difference = {
/**
 * What has become of it.
 */
status: DifferenceStatus,
/**
 * Its record in the old revision, unless it was added.
 */
old: Link | null,
/**
 * Its record in the new revision, unless it was removed.
 */
new: Link | null,
/**
 * What has changed.
 */
changes: Array<ChangeKind>,
/**
 * How its two records were found to be one element.
 */
matchedBy?: MatchedBy,
/**
 * How it has moved.
 */
moved?: DifferenceMovement,
/**
 * The volume that it has gained, if it was added, removed or reshaped and its mesh is closed.
 */
volumeChange?: number,
/**
 * The area of surface that it has gained.
 */
areaChange?: number,
/**
 * The name of its storey, in the latest revision that has it.
 */
storey?: string, };

/**
 * All that has changed in one element.
 */
export type DifferenceDetails = {
/**
 * The values that differ.
 */
values: Array<ValueDifference>,
/**
 * What has become of it.
 */
status: DifferenceStatus,
/**
 * Its record in the old revision, unless it was added.
 */
old: Link | null,
/**
 * Its record in the new revision, unless it was removed.
 */
new: Link | null,
/**
 * What has changed.
 */
changes: Array<ChangeKind>,
/**
 * How its two records were found to be one element.
 */
matchedBy?: MatchedBy,
/**
 * How it has moved.
 */
moved?: DifferenceMovement,
/**
 * The volume that it has gained, if it was added, removed or reshaped and its mesh is closed.
 */
volumeChange?: number,
/**
 * The area of surface that it has gained.
 */
areaChange?: number,
/**
 * The name of its storey, in the latest revision that has it.
 */
storey?: string, };

/**
 * Which elements are wanted. Each field that is set narrows them.
 */
export type DifferenceFilter = {
/**
 * Their statuses. The default is all but `same`.
 */
statuses?: Array<DifferenceStatus>,
/**
 * Their class.
 */
class?: string,
/**
 * The name of their storey, which is empty for none.
 */
storey?: string,
/**
 * How they were matched.
 */
matchedBy?: MatchedBy, };

/**
 * The elements of one class or storey.
 */
export type DifferenceGroup = {
/**
 * The class, or the storey's name. It is empty for no storey.
 */
name: string,
/**
 * How many were added.
 */
added: number,
/**
 * How many were removed.
 */
removed: number,
/**
 * How many have changed.
 */
changed: number,
/**
 * How many are the same.
 */
same: number,
/**
 * In m³. Open meshes have no part in it.
 */
volumeChange: number,
/**
 * In m² of surface.
 */
areaChange: number, };

/**
 * What the elements of a group have in common.
 */
export type DifferenceGrouping = "class" | "storey";

/**
 * How an element has moved, in the new revision's coordinates.
 */
export type DifferenceMovement = {
/**
 * The length of `offset`.
 */
distance: number,
/**
 * From its old middle to its new one.
 */
offset: [number, number, number],
/**
 * How far it has turned, in radians.
 */
angle: number, };

/**
 * What has become of an element.
 */
export type DifferenceStatus = "added" | "removed" | "changed" | "same";

/**
 * How many elements have each status, and what they have gained together.
 */
export type DifferenceTotals = {
/**
 * How many were added.
 */
added: number,
/**
 * How many were removed.
 */
removed: number,
/**
 * How many have changed.
 */
changed: number,
/**
 * How many are the same.
 */
same: number,
/**
 * In m³. Open meshes have no part in it.
 */
volumeChange: number,
/**
 * In m² of surface.
 */
areaChange: number, };

/**
 * A measurement to draw. It is measured again in the plane of the drawing.
 */
export type Dimension = {
/**
 * What its points stand for.
 */
kind: DimensionKind,
/**
 * Its points.
 */
points: Array<[number, number, number]>, };

/**
 * What the points of a [`Dimension`] stand for.
 */
export type DimensionKind = "distance" | "radius" | "angle" | "area" | "face" | "point";

/**
 * The units in which each system shows what the user measures.
 */
export type DisplayUnits = { file: SizeUnits, metric: SizeUnits, imperial: SizeUnits, };

/**
 * An element, with its parts, whose distance from another is wanted.
 */
export type DistanceEnd = {
/**
 * Its model's position among those of the request.
 */
model: number,
/**
 * Its record.
 */
id: number, };

/**
 * A document or a library reference.
 */
export type DocumentReference = { id: number, code?: string, name?: string, description?: string,
/**
 * Any text at all. Make it a link only if it starts with `http://` or `https://`.
 */
location?: string, source: Exclude<Source, 'material'>, };

/**
 * The answer to the request of the same name.
 */
export type DrawReply = { "sheets": Array<SheetSummary> } | { "figures": Array<FigureGroup> } | { "svg": Uint8Array<ArrayBuffer> } | { "dxf": Uint8Array<ArrayBuffer> } | { "foreignText": Array<string> } | { "letter": Array<Lettering> } | { "pdf": Uint8Array<ArrayBuffer> };

/**
 * A question about a drawing. Each names the whole drawing, which is made unless it was the last.
 */
export type DrawRequest = { "sheets": {
/**
 * The drawing.
 */
drawing: DrawingSpecification, } } | { "figures": {
/**
 * The drawing.
 */
drawing: DrawingSpecification, } } | { "svg": {
/**
 * The drawing.
 */
drawing: DrawingSpecification, } } | { "dxf": {
/**
 * The drawing.
 */
drawing: DrawingSpecification,
/**
 * Whose coordinates it has.
 */
coordinates: DxfCoordinates, } } | { "foreignText": {
/**
 * The drawing.
 */
drawing: DrawingSpecification, } } | { "letter": {
/**
 * The pieces.
 */
texts: Array<string>, } } | { "pdf": {
/**
 * The drawing.
 */
drawing: DrawingSpecification,
/**
 * The shapes of its foreign text.
 */
letterings: Array<Lettering>, } };

/**
 * Something to paint. Lengths are in millimetres, and points count from the sheet's top left
 * corner. Each path has X and Y in turn. Colours are those of CSS.
 */
export type DrawingFigure = { "kind": "area", paths: Array<Array<number>>, colour: string | null, } | { "kind": "lines", paths: Array<Array<number>>, role: string, colour: string, width: number, dashes: Array<number>, } | { "kind": "text", text: string, x: number, y: number, size: number, angle: number, anchor: number, colour: string, };

/**
 * Something that a sheet leaves out or simplifies.
 */
export type DrawingNotice = {
/**
 * The elements that it is about, each as its model's position and its id.
 */
elements: Array<[number, number]>,
/**
 * A stable name in kebab case, by which a catalogue finds the text in another language.
 */
code: string,
/**
 * What the text fills in.
 */
args: Arguments,
/**
 * The text in English.
 */
message: string, };

/**
 * All that decides a drawing, but for its models. Lengths are in metres.
 */
export type DrawingSettings = {
/**
 * From where the models are seen.
 */
view: DrawingView,
/**
 * How high above the floor a plan is cut. The default is 1.2.
 */
cutHeight?: number,
/**
 * How far beyond the cut things are drawn. A plan reaches to 1 m below its floor, and other
 * views have no limit.
 */
depth?: number,
/**
 * 100 for 1:100. By default it is the largest that fits the paper, or without a paper 100.
 */
scale?: number,
/**
 * By default it is the smallest of A4 to A0 that the drawing fits.
 */
paper?: Paper,
/**
 * By default it is whichever fits.
 */
orientation?: PaperOrientation,
/**
 * Replaces the name of the view in the title block.
 */
title?: string,
/**
 * For each model, the ids of the elements to leave out.
 */
hidden?: Array<Array<number>>,
/**
 * The measurements to draw.
 */
dimensions?: Array<Dimension>,
/**
 * The units of areas, levels and dimensions.
 */
units?: UnitSystem,
/**
 * Whether terrain and planting are shown in full, and not only near what is built.
 */
wholeSite?: boolean,
/**
 * Whether to draw only what the plane cuts, without labels, symbols and title.
 */
cutOnly?: boolean, };

/**
 * The side on which the eye is. North is +Y.
 */
export type DrawingSide = "north" | "east" | "south" | "west" | "top" | "bottom";

/**
 * A drawing of some models.
 */
export type DrawingSpecification = {
/**
 * The models. They are aligned with the first, and points are in its coordinates.
 */
models: Array<number>,
/**
 * For each model, the ids of the presentation layers to leave out. By default they are those
 * that its file turns off.
 */
hiddenLayers?: Array<Array<number>>,
/**
 * What to draw of them.
 */
options: DrawingSettings, };

/**
 * From where the models are seen.
 */
export type DrawingView = { "plan": {
/**
 * Its name, its GUID, or its id as in `#12`.
 */
storey: string,
/**
 * The position of the model that has it. By default all are searched.
 */
model?: number, } } | "allPlans" | { "section": {
/**
 * A point of the plane.
 */
point: [number, number, number],
/**
 * It points to the side that is cut away, where the eye is.
 */
normal: [number, number, number], } } | { "elevation": DrawingSide };

/**
 * The coordinates of a DXF file.
 */
export type DxfCoordinates = "model" | "map";

/**
 * All that is known of one element.
 */
export type ElementData = {
/**
 * The GUID in its hexadecimal spelling.
 */
uuid?: string, type?: Link,
/**
 * From the project down to what directly holds the element.
 */
path: Array<Link>, attributes: Array<Property>, propertySets: Array<PropertySet>, quantitySets: Array<PropertySet>, measured?: Measured, materials: Array<MaterialAssignment>, classifications: Array<Classification>, documents: Array<DocumentReference>,
/**
 * The presentation layers that its shapes are on.
 */
layers: Array<Link>, relations: Array<Relation>,
/**
 * The record's id in the file.
 */
id: number,
/**
 * The record's class, such as `IfcWall`.
 */
class: string,
/**
 * The name that the author gave to it.
 */
name?: string,
/**
 * Projects, elements, types, groups and relationships have a GUID. Resources such as materials do not.
 */
guid?: string, };

/**
 * An id (`42` or `'#42'`), or a GUID in its 22-character or its hexadecimal spelling.
 */
export type ElementKey = number | string;

/**
 * The answer to the request of the same name. A matrix is 4×4, by columns.
 */
export type EngineReply = { "summary": Summary } | { "element": ElementData | null } | { "record": RecordData | null } | { "links": Array<Link | null> } | { "expand": Array<number> } | { "elementsUsing": SearchResult } | { "tree": Array<TreeNode> } | { "treeRows": TreePage } | { "treePath": Array<TreeStep> } | { "treeElements": Array<number> } | { "search": SearchResult } | { "groups": Array<Group> } | { "selection": SelectionSummary } | { "identities": Identities } | { "propertyNames": Array<string> } | { "problems": ProblemPage } | { "imagePaths": Array<string> } | { "mapCoordinates": [number, number, number] | null } | { "alignWithModel": Array<number> } | { "alignWithLocation": Array<number> } | { "place": null } | { "check": CheckReport } | { "checkCsv": Uint8Array<ArrayBuffer> } | { "csv": Uint8Array<ArrayBuffer> } | { "glb": Uint8Array<ArrayBuffer> } | { "table": TableReply } | { "ids": IdsReply } | { "compare": CompareReply } | { "clash": ClashReply } | { "diagram": DiagramReply } | { "draw": DrawReply } | { "bcf": BcfReply };

/**
 * A question about one model, or work to do with it. A tool's request names its own models.
 */
export type EngineRequest = { "summary": {
/**
 * The units to show lengths in.
 */
units?: UnitSystem, } } | { "element": {
/**
 * The record.
 */
key: ElementKey,
/**
 * The units to show lengths, areas and volumes in.
 */
units?: UnitSystem, } } | { "record": {
/**
 * The record.
 */
key: ElementKey, } } | { "links": {
/**
 * The records.
 */
keys: Array<ElementKey>, } } | { "expand": {
/**
 * The elements. A type, a system, a material or a layer stands for its members.
 */
keys: Array<ElementKey>,
/**
 * A site, a storey or a space stands only for itself, and not for its contents.
 */
withoutContents?: boolean, } } | { "elementsUsing": {
/**
 * The record.
 */
key: ElementKey,
/**
 * The most rows to give. It is 100 by default.
 */
limit?: number, } } | { "tree": {
/**
 * Which tree. It is the spatial one by default.
 */
by?: TreeKind, } } | { "treeRows": {
/**
 * Which tree. It is the spatial one by default.
 */
by?: TreeKind,
/**
 * The node. Without it, the rows are the roots.
 */
node?: number,
/**
 * How many rows to pass over.
 */
offset?: number,
/**
 * The most rows to give. There is no limit by default.
 */
limit?: number, } } | { "treePath": {
/**
 * Which tree. It is the spatial one by default.
 */
by?: TreeKind,
/**
 * The element.
 */
key: ElementKey, } } | { "treeElements": {
/**
 * Which tree. It is the spatial one by default.
 */
by?: TreeKind,
/**
 * The node. Without it, the elements are those of the whole tree.
 */
node?: number, } } | { "search": {
/**
 * Words, which must all be in the name, class, tag or type name; a GUID; `#42`; or a
 * comparison of a property, quantity or attribute: `FireRating = 60`, `Width > 200 mm`,
 * `Pset_WallCommon.IsExternal != true`, `Name ~ oak`. Terms are joined by `and`.
 */
text: string,
/**
 * The units that a bare number is in.
 */
units?: UnitSystem,
/**
 * How many rows to pass over.
 */
offset?: number,
/**
 * The most rows to give. It is 100 by default.
 */
limit?: number,
/**
 * Leaves `ids` empty, for a caller who has them from an earlier page.
 */
withoutIds?: boolean, } } | { "groups": {
/**
 * What the elements of a group share.
 */
by: Grouping,
/**
 * `Name` or `Set.Name`, when they share the value of a property.
 */
property?: string,
/**
 * The units to show lengths, areas and volumes in.
 */
units?: UnitSystem, } } | { "selection": {
/**
 * The elements.
 */
keys: Array<ElementKey>,
/**
 * The units to show lengths, areas and volumes in.
 */
units?: UnitSystem, } } | { "identities": {
/**
 * Whether to list the elements, and not only the project.
 */
elements?: boolean, } } | { "propertyNames": Record<symbol, never> } | { "problems": {
/**
 * How many problems to pass over.
 */
offset?: number,
/**
 * The most problems to give. There is no limit by default.
 */
limit?: number, } } | { "imagePaths": Record<symbol, never> } | { "mapCoordinates": {
/**
 * A point in the model's own coordinates, in metres.
 */
point: [number, number, number], } } | { "alignWithModel": {
/**
 * The other model.
 */
reference: number, } } | { "alignWithLocation": {
/**
 * Where the other model lies.
 */
reference: ModelLocation,
/**
 * The centre of this model's shapes, in its own coordinates, if it is known.
 */
centre?: [number, number, number], } } | { "place": {
/**
 * The matrix from the model's coordinates to those that the models share.
 */
matrix: [number, number, number, number, number, number, number, number, number, number, number, number, number, number, number, number], } } | { "check": {
/**
 * The most findings to list for each rule.
 */
limit?: number, } } | { "checkCsv": {
/**
 * How to separate cells and write numbers.
 */
dialect?: CsvDialect, } } | { "csv": {
/**
 * The elements. Without them it is every element but the openings.
 */
ids?: Array<number>,
/**
 * Further models of this engine, whose elements all go into the same table.
 */
others?: Array<number>,
/**
 * The units to give lengths, areas and volumes in.
 */
units?: UnitSystem,
/**
 * How to separate cells and write numbers.
 */
dialect?: CsvDialect, } } | { "glb": {
/**
 * The elements. Without them it is every element but spaces and openings.
 */
ids?: Array<number>,
/**
 * Further models of this engine, which go into the same file, aligned with this one.
 */
others?: Array<number>, } } | { "table": TableRequest } | { "ids": IdsRequest } | { "compare": CompareRequest } | { "clash": ClashRequest } | { "diagram": DiagramRequest } | { "draw": DrawRequest } | { "bcf": BcfRequest };

/**
 * The figures of one element, of several that read as one, or of a part of the sheet.
 */
export type FigureGroup = {
/**
 * An IFC class, or a word such as `levels`.
 */
class: string,
/**
 * The position of the element's model, and its id.
 */
element?: [number, number],
/**
 * In the order in which they are painted.
 */
figures: Array<DrawingFigure>, };

/**
 * Why a figure is lacking, or is left out of sums.
 */
export type FigureReason = "no-body" | "open-shape" | "broken-shape" | "opening-not-cut" | "already-cut" | "overlap-unresolved" | "too-complex" | "no-density" | "no-shares" | "not-stated" | "in-parts";

/**
 * What is known of a file before one of its models is opened.
 */
export type FileContents = {
/**
 * The names of the models in the file. It is one empty name, unless the file is a zip.
 */
names: Array<string>,
/**
 * The size of the file as [`File::read`] gives it.
 */
fileSize: number,
/**
 * The size of the model that was asked about once it is inflated, as the file declares it.
 */
size: number,
/**
 * Whether that model is ifcXML, which only the analysis engine reads.
 */
isXml: boolean, };

/**
 * One place where a rule is broken.
 */
export type Finding = {
/**
 * The record's id. The header has none, nor may text that is too damaged to be a record.
 */
id?: number,
/**
 * The record's class, or the header's entry. Damaged text has none.
 */
class?: string,
/**
 * The line in the file.
 */
line: number,
/**
 * What is wrong, in English.
 */
message: string,
/**
 * A stable name for the message. It is the rule's name where the message only describes that.
 */
code: string,
/**
 * What the message fills in.
 */
args: Arguments, };

/**
 * Which way a network is followed. A joint whose flow is unknown, or runs both ways, is passed in
 * either direction.
 */
export type FlowReach = "all" | "upstream" | "downstream";

/**
 * Where on Earth a model lies.
 */
export type Georeferencing = {
/**
 * The coordinate reference system, such as `EPSG:25832`.
 */
crs?: string,
/**
 * Takes the model's metres to the map's (east, north, height): 4×4, by columns. Only a model
 * with a map conversion has it.
 */
mapFromModel?: Array<number>,
/**
 * The unit in which map coordinates are given.
 */
mapUnit?: Unit,
/**
 * The site's latitude, in degrees north.
 */
latitude?: number,
/**
 * The site's longitude, in degrees east.
 */
longitude?: number,
/**
 * The angle from the Y axis clockwise to true north, in degrees.
 */
trueNorth?: number,
/**
 * All of it as rows: datums, zone, eastings, rotation, scale, site elevation, true north.
 */
properties: Array<Property>, };

/**
 * The elements that share a class, a storey, a material, a type or a value.
 */
export type Group = {
/**
 * What they share, as text.
 */
label: string,
/**
 * The ids of the elements.
 */
ids: Array<number>,
/**
 * These elements have no such storey, material or value. This group comes last.
 */
isRest?: true,
/**
 * What the English label of the rest stands for.
 */
code?: RestCode,
/**
 * The one value that they share, or the lowest of a range.
 */
value?: Value,
/**
 * The highest value of a range.
 */
upper?: Value, };

/**
 * What a legend sorts elements by.
 */
export type Grouping = "class" | "storey" | "material" | "type" | "property";

/**
 * The GUIDs of a model.
 */
export type Identities = {
/**
 * That of its project.
 */
project?: string,
/**
 * A hash of the ids of all that can be drawn, and of their GUIDs.
 */
numbering: string,
/**
 * The id and the GUID of all that can be drawn.
 */
elements: Array<[number, string]>, };

/**
 * Whether something must, may or must not be there.
 */
export type IdsCardinality = "required" | "optional" | "prohibited";

/**
 * The elements of one model to which something applies.
 */
export type IdsElementIds = {
/**
 * The sorted ids of those that pass.
 */
passed: Array<number>,
/**
 * The sorted ids of those that fail.
 */
failed: Array<number>, };

/**
 * The six kinds of thing that an IDS can ask about.
 */
export type IdsFacet = "entity" | "attribute" | "classification" | "property" | "material" | "partOf";

/**
 * An element that fails a specification.
 */
export type IdsFailure = {
/**
 * The position of its model among those that were checked.
 */
model: number,
/**
 * The record's id in the file.
 */
id: number,
/**
 * Its class, such as `IfcWall`.
 */
class: string,
/**
 * The name that the author gave to it.
 */
name?: string,
/**
 * Its GUID. Resources such as materials have none.
 */
guid?: string,
/**
 * Each way in which it fails.
 */
shortfalls: Array<IdsShortfall>, };

/**
 * Something that is wrong with the IDS, rather than with a model.
 */
export type IdsFault = {
/**
 * The line in the IDS.
 */
line: number,
/**
 * A stable name in kebab case, by which a catalogue finds the text in another language.
 */
code: string,
/**
 * What the text fills in.
 */
args: Arguments,
/**
 * The text in English.
 */
message: string, };

/**
 * What an IDS says of itself.
 */
export type IdsInfo = {
/**
 * Its title.
 */
title?: string,
/**
 * Who holds the copyright.
 */
copyright?: string,
/**
 * The author's own number for this issue of it.
 */
version?: string,
/**
 * What it is about.
 */
description?: string,
/**
 * The author's e-mail address.
 */
author?: string,
/**
 * When it was published.
 */
date?: string,
/**
 * What the information is needed for.
 */
purpose?: string,
/**
 * The stage of the project at which it is needed.
 */
milestone?: string, };

/**
 * The answer to the request of the same name.
 */
export type IdsReply = { "report": IdsReport } | { "failures": Array<IdsFailure> } | { "elements": Array<IdsElementIds> } | { "element": Array<IdsVerdict> } | { "html": Uint8Array<ArrayBuffer> } | { "csv": Uint8Array<ArrayBuffer> } | { "bcf": Uint8Array<ArrayBuffer> };

/**
 * How models fare against an IDS.
 */
export type IdsReport = {
/**
 * Whether every specification passed.
 */
passed: boolean,
/**
 * The specifications, in the file's order.
 */
specifications: Array<IdsSpecification>,
/**
 * What the IDS says of itself.
 */
info: IdsInfo,
/**
 * The first thousand faults of the IDS itself, by line.
 */
faults: Array<IdsFault>,
/**
 * How many faults it has in all.
 */
faultCount: number, };

/**
 * A question about how models fare against an IDS. The models count as one delivery.
 */
export type IdsRequest = { "report": {
/**
 * The models to check.
 */
models: Array<number>, } } | { "failures": {
/**
 * The models to check.
 */
models: Array<number>,
/**
 * Its position in the IDS.
 */
specification: number,
/**
 * How many to pass over.
 */
offset?: number,
/**
 * How many to give at most: 100 by default.
 */
limit?: number, } } | { "elements": {
/**
 * The models to check.
 */
models: Array<number>,
/**
 * Its position in the IDS. Without it, an element fails if it fails any.
 */
specification?: number,
/**
 * Adds the parts of assemblies and the occurrences of types, which are what is seen of them.
 */
expand?: boolean, } } | { "element": {
/**
 * The models to check.
 */
models: Array<number>,
/**
 * The position of the element's model in `models`.
 */
model: number,
/**
 * The element.
 */
id: number, } } | { "html": {
/**
 * The models to check.
 */
models: Array<number>, } } | { "csv": {
/**
 * The models to check.
 */
models: Array<number>,
/**
 * Its separators.
 */
dialect?: CsvDialect, } } | { "bcf": {
/**
 * The models to check.
 */
models: Array<number>,
/**
 * The positions of the specifications, unless all are wanted.
 */
specifications?: Array<number>, } };

/**
 * One thing that a specification asks of each element.
 */
export type IdsRequirement = {
/**
 * What it is about.
 */
facet: IdsFacet,
/**
 * Whether that must, may or must not be there.
 */
cardinality: IdsCardinality,
/**
 * The requirement in plain words.
 */
text: Wording,
/**
 * How many elements fail it.
 */
failed: number,
/**
 * The author's advice on how to meet it.
 */
instructions?: string,
/**
 * Where the author says that it is defined. This is any text at all.
 */
uri?: string, };

/**
 * What was wanted of an element, and what was found.
 */
export type IdsShortfall = {
/**
 * The position of the requirement. There is none where the element itself is prohibited.
 */
requirement?: number,
/**
 * What was wanted.
 */
wanted: Wording,
/**
 * What was found.
 */
found: Wording, };

/**
 * One specification, and how the models fare against it.
 */
export type IdsSpecification = {
/**
 * Its name.
 */
name: string,
/**
 * Whether `status` is `passed` or `not-applicable`.
 */
passed: boolean,
/**
 * How many elements it applies to.
 */
applicable: number,
/**
 * How many of those fail.
 */
failed: number,
/**
 * How it came out.
 */
status: IdsStatus,
/**
 * Why it does not pass, where no element is to blame.
 */
reasons: Array<IdsFault>,
/**
 * Whether the model must, may or must not have elements that it applies to.
 */
cardinality: IdsCardinality,
/**
 * What an element must be like for it to apply, in plain words.
 */
applicability: Array<Wording>,
/**
 * What it asks of each element.
 */
requirements: Array<IdsRequirement>,
/**
 * The author's code for it.
 */
identifier?: string,
/**
 * The author's reason for it.
 */
description?: string,
/**
 * The author's advice on how to meet it.
 */
instructions?: string,
/**
 * The schemas that it was written for. They do not change the verdict.
 */
ifcVersions: Array<string>,
/**
 * Its line in the IDS.
 */
line: number, };

/**
 * How a specification came out.
 */
export type IdsStatus = "passed" | "failed" | "not-applicable" | "invalid";

/**
 * How one element fares against one specification that applies to it.
 */
export type IdsVerdict = {
/**
 * The position of the specification in the IDS.
 */
specification: number,
/**
 * Each way in which the element fails. It is empty if the element passes.
 */
shortfalls: Array<IdsShortfall>, };

/**
 * How near two elements come.
 */
export type LeastDistance = {
/**
 * In metres. It is 0 if they touch or overlap, or if one lies inside the other.
 */
distance: number,
/**
 * The nearest point of each, in the coordinates of the first model.
 */
points: [[number, number, number], [number, number, number]], };

/**
 * The shape of a piece of text. Lengths are in ems, from the start of its baseline, with Y up.
 */
export type Lettering = {
/**
 * The piece.
 */
text: string,
/**
 * How far it advances.
 */
width: number,
/**
 * Closed polygons, each as X and Y in turn. What they wind around is filled.
 */
outlines: Array<Array<number>>, };

/**
 * Enough of a record to name it and to open it.
 */
export type Link = {
/**
 * The record's id in the file.
 */
id: number,
/**
 * The record's class, such as `IfcWall`.
 */
class: string,
/**
 * The name that the author gave to it.
 */
name?: string,
/**
 * Projects, elements, types, groups and relationships have a GUID. Resources such as materials do not.
 */
guid?: string, };

/**
 * What was read of a model, and what could not be.
 */
export type Listing<Item> = {
/**
 * The items, in the file's order.
 */
items: Array<Item>,
/**
 * What was skipped or approximated.
 */
problems: Array<Problem>, };

/**
 * The axes along which loads are drawn.
 */
export type LoadAxes = "file" | "global" | "local";

/**
 * Loads that act together, and their results.
 */
export type LoadCase = {
/**
 * What it is in the file.
 */
kind: LoadCaseKind,
/**
 * Whether it has any load, itself or in its groups.
 */
hasLoads: boolean,
/**
 * Whether it has any reaction or other result.
 */
hasResults: boolean,
/**
 * The factors of the members' own weight along the global axes, if any is not zero.
 */
selfWeight?: [number, number, number],
/**
 * The record's id in the file.
 */
id: number,
/**
 * The record's class, such as `IfcWall`.
 */
class: string,
/**
 * The name that the author gave to it.
 */
name?: string,
/**
 * Projects, elements, types, groups and relationships have a GUID. Resources such as materials do not.
 */
guid?: string, };

/**
 * What a load case is in the file.
 */
export type LoadCaseKind = "case" | "group" | "combination" | "results" | "ungrouped";

/**
 * How a load's samples spread over its curve or surface.
 */
export type LoadDistribution = "constant" | "linear" | "sine" | "parabola" | "discrete";

/**
 * What a load's values measure. They are in newtons, metres, radians and kelvins.
 */
export type LoadQuantity = "force" | "linear-force" | "planar-force" | "moment" | "linear-moment" | "displacement" | "rotation" | "temperature";

/**
 * Whether a load is put on a structure, or comes of its analysis.
 */
export type LoadRole = "load" | "reaction" | "result";

/**
 * A load's values at one place.
 */
export type LoadSample = {
/**
 * In metres: the distance along a curve, X and Y on a surface, or nothing.
 */
location: Array<number>,
/**
 * The values along X, Y and Z. Of a temperature: the even change, and those across Y and Z.
 */
along: [number, number, number],
/**
 * The moments or the rotations about X, Y and Z.
 */
about: [number, number, number], };

/**
 * A row of a legend.
 */
export type MarkKind = "rigid-member" | "pinned-member" | "cable" | "tension-member" | "compression-member" | "shell" | "plate" | "membrane" | "other-member" | "node" | "rigid-link" | "fixed-support" | "pinned-support" | "sliding-support" | "spring-support" | "release" | "axis-x" | "axis-y" | "axis-z" | "force" | "moment" | "displacement" | "temperature" | "reaction" | "member-force" | "outlet" | "inlet" | "two-way-port" | "unknown-port" | "open-port" | "external-boundary" | "ground-boundary" | "internal-boundary" | "opening-boundary" | "virtual-boundary" | "unknown-boundary" | "station" | "referent" | "point";

/**
 * How the two revisions of an element were found to be one element.
 */
export type MatchedBy = "guid" | "repeated-guid" | "likeness";

/**
 * A material or a set of them, as it is assigned to an element.
 */
export type MaterialAssignment = { id: number, kind: MaterialKind, source: Exclude<Source, 'material'>, name?: string, parts: Array<MaterialPart>,
/**
 * The profiles at the far end of a tapering member.
 */
endParts?: Array<MaterialPart>, totalThickness?: Value,
/**
 * How the element uses the set: direction, sense, offset, cardinal points and extent.
 */
usage: Array<Property>,
/**
 * The property sets of the set as a whole.
 */
propertySets: Array<PropertySet>, };

/**
 * How the parts of a material assignment make up the element.
 */
export type MaterialKind = "material" | "list" | "constituents" | "layers" | "profiles";

/**
 * A material on its own, or a layer, profile or constituent of a set.
 */
export type MaterialPart = { id: number,
/**
 * The part's own name or, failing that, its material's.
 */
name?: string, category?: string, material?: Link,
/**
 * A layer's thickness.
 */
thickness?: Value,
/**
 * A layer's part of the total thickness, or a constituent's fraction, from 0 to 1.
 */
share?: number, ventilated?: true, profile?: Link,
/**
 * Description, priority, offsets and whatever else the part has.
 */
attributes: Array<Property>, propertySets: Array<PropertySet>, classifications: Array<Classification>, };

/**
 * The area and the volume of an element's true shape.
 */
export type Measured = { area: Value,
/**
 * An open shape has no volume.
 */
volume?: Value, };

/**
 * Where a model lies, for aligning another with it.
 */
export type ModelLocation = {
/**
 * The `mapFromModel` of its georeferencing, if it has one.
 */
mapFromModel?: Array<number>,
/**
 * The centre of its shapes, in its own coordinates, if it is known.
 */
centre?: [number, number, number], };

/**
 * Which model of a file to open, and how.
 */
export type OpenOptions = {
/**
 * The model's position among those of a zip.
 */
index?: number,
/**
 * What the model is called in an export of several.
 */
name?: string,
/**
 * Whether openings get meshes of their own. They are cut from their hosts either way.
 */
openings?: boolean,
/**
 * Whether shapes that are equal share a mesh. Mapped items always do.
 */
shareEqualShapes?: boolean,
/**
 * The encoding that the user has chosen for text that is not Unicode, such as `gbk`.
 */
encoding?: string,
/**
 * The host's guess from the file's encoding sample. Only in wasm must the host guess.
 */
guessedEncoding?: string, };

/**
 * A size of paper: ISO 216, or North American.
 */
export type Paper = "A4" | "A3" | "A2" | "A1" | "A0" | "Letter" | "Tabloid" | "ArchC" | "ArchD" | "ArchE";

/**
 * How the paper is turned.
 */
export type PaperOrientation = "landscape" | "portrait";

/**
 * An inlet or an outlet of an element.
 */
export type Port = {
/**
 * The element or the type that has it.
 */
element?: Link,
/**
 * Which way things flow through it.
 */
flow: PortFlow,
/**
 * Its SystemType, such as `EXHAUST`.
 */
systemType?: string,
/**
 * The ids of the ports that it is joined to.
 */
joinedTo: Array<number>,
/**
 * Where it is, if it or a port that it is joined to has a placement.
 */
point?: [number, number, number],
/**
 * The direction that leads out of its element there.
 */
outward?: [number, number, number],
/**
 * The record's id in the file.
 */
id: number,
/**
 * The record's class, such as `IfcWall`.
 */
class: string,
/**
 * The name that the author gave to it.
 */
name?: string,
/**
 * Projects, elements, types, groups and relationships have a GUID. Resources such as materials do not.
 */
guid?: string, };

/**
 * Which way things flow through a port.
 */
export type PortFlow = "out" | "in" | "both" | "unknown";

/**
 * Something that was skipped or approximated.
 */
export type Problem = {
/**
 * How much it matters.
 */
severity: Severity,
/**
 * The text in English.
 */
message: string,
/**
 * A stable name for the message, by which a catalogue finds it in another language.
 */
code?: string,
/**
 * What the message fills in.
 */
args?: Arguments,
/**
 * The element that it affects.
 */
element?: Link,
/**
 * The id of the record at fault.
 */
record?: number, line?: number, };

/**
 * A part of the list of a model's problems.
 */
export type ProblemPage = {
/**
 * How many there are in all.
 */
total: number, problems: Array<Problem>, };

/**
 * A unit that the project assigns, such as `{ name: 'Mass density', symbol: 'kg/m³' }`.
 */
export type ProjectUnit = {
/**
 * What it measures, in English.
 */
name: string,
/**
 * What it measures, as a value's `kind` names it. A unit of the author's own has none.
 */
kind?: string, symbol: string,
/**
 * The exponents of length, mass, time, current, temperature, amount and luminous intensity.
 */
dimensions?: Array<number>, };

/**
 * A property, a quantity or an attribute.
 */
export type Property = {
/**
 * The name that the file gives, or else an English one that `code` stands for.
 */
name: string,
/**
 * A stable code for a row of the header or of the georeferencing, which Oriel names itself.
 */
code?: string,
/**
 * Which fields hold its values.
 */
kind: PropertyKind,
/**
 * The whole of it in one line. It is empty if there is no value.
 */
text: string,
/**
 * The author's explanation or formula.
 */
description?: string,
/**
 * One value for `single` and `reference`, and the members for `enumerated` and `list`.
 */
values?: Array<Value>,
/**
 * For `enumerated`, all that could have been chosen.
 */
choices?: Array<Value>,
/**
 * For `bounded`, the least value.
 */
lower?: Value,
/**
 * For `bounded`, the greatest value.
 */
upper?: Value,
/**
 * For `bounded`, the value that is aimed at.
 */
setPoint?: Value,
/**
 * For `table`, the defining and the defined value of each row.
 */
rows?: Array<[Value, Value]>,
/**
 * For `complex`, the nested properties.
 */
properties?: Array<Property>,
/**
 * It is a property of the type, which the element replaces with one of its own.
 */
overridden?: true, };

/**
 * Which fields of a property hold its values.
 */
export type PropertyKind = "single" | "enumerated" | "bounded" | "list" | "table" | "reference" | "complex";

/**
 * A set of properties or quantities.
 */
export type PropertySet = {
/**
 * The id of the set's record.
 */
id: number,
/**
 * The set's name or, if it has none, its class.
 */
name: string,
/**
 * From where the element has it.
 */
source: Source,
/**
 * Its properties, in the file's order.
 */
properties: Array<Property>, };

/**
 * The unit that a file has for a quantity.
 */
export type QuantityUnit = {
/**
 * What it measures.
 */
quantity: LoadQuantity,
/**
 * Such as `kN`.
 */
symbol: string,
/**
 * Its size in SI.
 */
factor: number, };

/**
 * One attribute of a record, as the file writes it.
 */
export type RawAttribute = { name: string,
/**
 * Joined, they give the value's text. A very long value ends in `…`.
 */
parts: Array<RawPart>, };

/**
 * Text, or a number that stands for `#number`.
 */
export type RawPart = string | number;

/**
 * A record as the file writes it.
 */
export type RecordData = { line: number, attributes: Array<RawAttribute>,
/**
 * The records that `parts` refer to. One that is missing here is not in the file.
 */
references: Array<Link>,
/**
 * The first 200 records that refer to this one.
 */
referrers: Array<Link>, referrerCount: number,
/**
 * The record's id in the file.
 */
id: number,
/**
 * The record's class, such as `IfcWall`.
 */
class: string,
/**
 * The name that the author gave to it.
 */
name?: string,
/**
 * Projects, elements, types, groups and relationships have a GUID. Resources such as materials do not.
 */
guid?: string, };

/**
 * The records that stand in one relation to an element.
 */
export type Relation = {
/**
 * The relation in English: `Contained in`, `Parts`, `Openings`, `Fills`, `Connected to` …
 */
name: string, code: RelationCode,
/**
 * The relationship's class.
 */
class: string, total: number,
/**
 * The first 200 records.
 */
links: Array<Link>, };

/**
 * What the related records are to the element.
 */
export type RelationCode = "part-of" | "parts" | "nested-in" | "nests" | "contained-in" | "contains" | "referenced-in" | "references" | "type" | "occurrences" | "opening-in" | "openings" | "fills" | "filled-by" | "projects-from" | "projections" | "adheres-to" | "surface-features" | "bounds" | "bounded-by" | "ports" | "port-of" | "connected-to" | "interferes-with" | "covers" | "coverings" | "member-of" | "members" | "served-by" | "serves" | "positioned-on" | "positions" | "declared-in" | "declares" | "follows" | "precedes" | "assigned-to" | "assigned" | "describes" | "used-by" | "classifies" | "related-from" | "related-to";

/**
 * A GUID that several elements of one revision have.
 */
export type RepeatedGuid = {
/**
 * The GUID.
 */
guid: string,
/**
 * The ids of the old revision's elements that have it.
 */
old: Array<number>,
/**
 * The ids of the new revision's elements that have it.
 */
new: Array<number>, };

/**
 * A heading that Oriel words itself, for the elements that lack what the others are sorted by.
 */
export type RestCode = "no-storey" | "no-type" | "no-material" | "no-layer" | "no-value" | "not-in-spatial-structure";

/**
 * How one way of moving is held.
 */
export type Restraint = "fixed" | "free" | "unknown" | number;

/**
 * One of the two revisions.
 */
export type RevisionSide = "old" | "new";

/**
 * Two revisions, and what counts as a change between them.
 */
export type Revisions = {
/**
 * The old revision. It is aligned with the new one.
 */
old: number,
/**
 * The new revision.
 */
new: number,
/**
 * A surface that has shifted by no more than this many metres is where it was. The default is
 * 0.001.
 */
tolerance?: number,
/**
 * The kinds of change that do not count.
 */
ignore?: Array<ChangeKind>, };

/**
 * The findings of one rule.
 */
export type RuleFindings = {
/**
 * A rule as the file's schema names it, such as `IfcDirection.MagnitudeGreaterZero`, or a rule
 * of all entities, such as `attribute-count`. It is also the code of `description`.
 */
rule: string,
/**
 * What the rule asks for, in plain English.
 */
description: string,
/**
 * How many findings the rule has.
 */
count: number,
/**
 * The first `limit` of them.
 */
findings: Array<Finding>, };

/**
 * A definition with a name, as a file holds it.
 */
export type SavedTable = {
/**
 * The version of the format.
 */
version: number,
/**
 * What the user calls the table.
 */
name: string,
/**
 * What it shows.
 */
table: TableDefinition, };

/**
 * The elements that a search has found.
 */
export type SearchResult = {
/**
 * Every match, in the file's order.
 */
ids: Array<number>,
/**
 * The matches from `offset`, at most `limit`.
 */
rows: Array<SearchRow>, };

/**
 * One element that a search has found.
 */
export type SearchRow = {
/**
 * The properties that matched, such as `FireRating = 60`.
 */
match?: string,
/**
 * The record's id in the file.
 */
id: number,
/**
 * The record's class, such as `IfcWall`.
 */
class: string,
/**
 * The name that the author gave to it.
 */
name?: string,
/**
 * Projects, elements, types, groups and relationships have a GUID. Resources such as materials do not.
 */
guid?: string, };

/**
 * What several elements have in common.
 */
export type SelectionSummary = {
/**
 * How many there are of each class.
 */
classes: Record<string, number>,
/**
 * How many there are of each type, by its name.
 */
types: Record<string, number>,
/**
 * Whether their properties and quantities were compared, which they are unless there are too many.
 */
isCompared: boolean,
/**
 * Each property and quantity that any of them has, in the order in which they were met.
 */
properties: Array<SharedProperty>, };

/**
 * How much a problem matters. The worst comes first.
 */
export type Severity = "error" | "warning" | "notice";

/**
 * One property or quantity of several elements.
 */
export type SharedProperty = {
/**
 * The name of its set.
 */
set: string,
/**
 * As the first element has it.
 */
first: Property,
/**
 * How many of the elements have it.
 */
count: number,
/**
 * Whether any has another value than the first.
 */
varies: boolean,
/**
 * For a quantity that adds up, the sum in SI units.
 */
sum?: number,
/**
 * For a quantity, how many of the first value's unit make one SI unit.
 */
unitsPerSi?: number, };

/**
 * What one sheet of a drawing is.
 */
export type SheetSummary = {
/**
 * The name of its storey, or of its view.
 */
title: string,
/**
 * 100 for 1:100.
 */
scale: number,
/**
 * The name of its paper, unless it is cut to the size of the drawing.
 */
paper?: string,
/**
 * In millimetres.
 */
width: number,
/**
 * In millimetres.
 */
height: number,
/**
 * Takes a point of the sheet to the plane of its cut: 4×4, by columns. The sheet's points are
 * in millimetres from its top left corner, as in its SVG.
 */
modelFromSheet: [number, number, number, number, number, number, number, number, number, number, number, number, number, number, number, number],
/**
 * What it leaves out or simplifies.
 */
notices: Array<DrawingNotice>, };

/**
 * The units of length, area and volume of one system.
 */
export type SizeUnits = { length: Unit, area: Unit, volume: Unit, };

/**
 * From where an element has a property set, a material or a classification.
 */
export type Source = "element" | "type" | "material";

/**
 * One face of a space.
 */
export type SpaceBoundary = {
/**
 * The space that it bounds.
 */
space?: Link,
/**
 * The element that makes it.
 */
element?: Link,
/**
 * What is on its other side.
 */
side: BoundarySide,
/**
 * Whether nothing is built there.
 */
isVirtual: boolean,
/**
 * Whether it is a door, a window or an opening.
 */
isOpening: boolean,
/**
 * 1 or 2, if the file says.
 */
level?: number,
/**
 * In square metres, if it has a surface.
 */
area?: number,
/**
 * The record's id in the file.
 */
id: number,
/**
 * The record's class, such as `IfcWall`.
 */
class: string,
/**
 * The name that the author gave to it.
 */
name?: string,
/**
 * Projects, elements, types, groups and relationships have a GUID. Resources such as materials do not.
 */
guid?: string, };

/**
 * A numbered place on an alignment.
 */
export type Station = {
/**
 * As engineers write it: `1+250` in metres, or `12+50` in feet.
 */
name: string,
/**
 * Why it is listed.
 */
kind: StationKind,
/**
 * Its number, in metres.
 */
station: number,
/**
 * How far it is from the alignment's start, in metres. For an alignment with a horizontal
 * layout, that is in plan.
 */
distance: number,
/**
 * Where it is.
 */
point: [number, number, number],
/**
 * The alignment's direction there.
 */
direction: [number, number, number], };

/**
 * Why a station is listed.
 */
export type StationKind = "regular" | "end" | "equation" | "referent";

/**
 * The stations of one alignment.
 */
export type StationedAlignment = {
/**
 * In metres.
 */
length: number,
/**
 * The distance between its regular stations, in metres.
 */
interval: number,
/**
 * In order along it.
 */
stations: Array<Station>,
/**
 * The record's id in the file.
 */
id: number,
/**
 * The record's class, such as `IfcWall`.
 */
class: string,
/**
 * The name that the author gave to it.
 */
name?: string,
/**
 * Projects, elements, types, groups and relationships have a GUID. Resources such as materials do not.
 */
guid?: string, };

/**
 * A storey of a building.
 */
export type Storey = {
/**
 * In metres, in the coordinates of the meshes.
 */
elevation: number,
/**
 * The record's id in the file.
 */
id: number,
/**
 * The record's class, such as `IfcWall`.
 */
class: string,
/**
 * The name that the author gave to it.
 */
name?: string,
/**
 * Projects, elements, types, groups and relationships have a GUID. Resources such as materials do not.
 */
guid?: string, };

/**
 * A node or a support: a point, a curve or a surface.
 */
export type StructuralConnection = {
/**
 * Where it lies, if it has a topology that could be read.
 */
reference?: StructuralReference,
/**
 * How it is held, along and about its local axes.
 */
condition?: BoundaryCondition,
/**
 * What kind of support that makes it, if any.
 */
support?: SupportKind,
/**
 * The record's id in the file.
 */
id: number,
/**
 * The record's class, such as `IfcWall`.
 */
class: string,
/**
 * The name that the author gave to it.
 */
name?: string,
/**
 * Projects, elements, types, groups and relationships have a GUID. Resources such as materials do not.
 */
guid?: string, };

/**
 * Where a member meets a connection.
 */
export type StructuralJoint = {
/**
 * The connection's id.
 */
connection: number,
/**
 * What is passed on and what is released. Without it, the joint is rigid.
 */
condition?: BoundaryCondition,
/**
 * Whether a rigid link bridges a gap between the two.
 */
isEccentric: boolean, };

/**
 * An action or a reaction.
 */
export type StructuralLoad = {
/**
 * Whether it is an action or a result.
 */
role: LoadRole,
/**
 * The id of the member, connection or element that it acts on.
 */
item?: number,
/**
 * Where it acts, unless that is all of its item.
 */
reference?: StructuralReference,
/**
 * What its values along the axes measure.
 */
quantity: LoadQuantity,
/**
 * Whether its values are along local axes, and not along those of the analysis model.
 */
isLocal: boolean,
/**
 * Whether its values are per projected length or area.
 */
isProjected: boolean,
/**
 * How its samples spread.
 */
distribution: LoadDistribution,
/**
 * Its values, in order along a curve.
 */
samples: Array<LoadSample>,
/**
 * The record's id in the file.
 */
id: number,
/**
 * The record's class, such as `IfcWall`.
 */
class: string,
/**
 * The name that the author gave to it.
 */
name?: string,
/**
 * Projects, elements, types, groups and relationships have a GUID. Resources such as materials do not.
 */
guid?: string, };

/**
 * A curve or surface member.
 */
export type StructuralMember = {
/**
 * How it carries load.
 */
kind: StructuralMemberKind,
/**
 * Where it lies, if it has a topology that could be read.
 */
reference?: StructuralReference,
/**
 * A curve member's profile, or the first of them.
 */
profile?: Link,
/**
 * A surface member's thickness, in metres.
 */
thickness?: number,
/**
 * Where it meets connections.
 */
joints: Array<StructuralJoint>,
/**
 * The record's id in the file.
 */
id: number,
/**
 * The record's class, such as `IfcWall`.
 */
class: string,
/**
 * The name that the author gave to it.
 */
name?: string,
/**
 * Projects, elements, types, groups and relationships have a GUID. Resources such as materials do not.
 */
guid?: string, };

/**
 * How a member carries load.
 */
export type StructuralMemberKind = "rigid" | "pinned" | "cable" | "tension" | "compression" | "shell" | "plate" | "membrane" | "other";

/**
 * All the structural items and activities of a file. Values are in SI units.
 */
export type StructuralModel = {
/**
 * The curve and surface members.
 */
members: Array<StructuralMember>,
/**
 * The nodes and supports.
 */
connections: Array<StructuralConnection>,
/**
 * The load cases, then the groups that are in no case, then the combinations.
 */
loadCases: Array<LoadCase>,
/**
 * The actions and reactions: all of them as the file gives them, or those of one load case,
 * multiplied by its factors.
 */
loads: Array<StructuralLoad>,
/**
 * What was skipped or approximated.
 */
problems: Array<Problem>, };

/**
 * Where a structural item lies, in the model's coordinates.
 */
export type StructuralReference = {
/**
 * 0 for a point, 1 for a curve and 2 for a surface.
 */
dimension: number,
/**
 * The point, the points along the curve, or the corners on the surface's rim.
 */
points: Array<[number, number, number]>,
/**
 * The local X, Y and Z axes. Those of a curve are at its start.
 */
axes: [[number, number, number], [number, number, number], [number, number, number]], };

/**
 * What a file says of itself as a whole.
 */
export type Summary = {
/**
 * The schema as the file declares it.
 */
schema: string,
/**
 * The version that the file was read by.
 */
readAs: string,
/**
 * Description, file name, time stamp, author, organisation, exporting program …
 */
header: Array<Property>, project?: Link,
/**
 * The project's unit assignment.
 */
units: Array<ProjectUnit>, displayUnits: DisplayUnits, georeferencing?: Georeferencing,
/**
 * The storeys, from the lowest up.
 */
storeys: Array<Storey>,
/**
 * The presentation layers, by name.
 */
layers: Array<Link>, counts: Counts,
/**
 * It is there if an encoding was chosen for the file's text, or had to be guessed.
 */
encoding?: TextEncoding, };

/**
 * The usual name for what a support holds.
 */
export type SupportKind = "fixed" | "pinned" | "sliding" | "spring";

/**
 * A column of a table.
 */
export type TableColumn = {
/**
 * Its key in the rows and groups.
 */
name: string,
/**
 * What its numbers measure, such as `Volume`. A column without numbers has none.
 */
kind?: string,
/**
 * The symbol of the unit to show its numbers in.
 */
unit?: string,
/**
 * A number in that unit is `(value - offset) / factor`.
 */
factor: number,
/**
 * Only a unit of temperature has an offset.
 */
offset: number,
/**
 * Whether the table is grouped by it.
 */
isGrouped: boolean,
/**
 * Whether the groups have its sum.
 */
isSummed: boolean, };

/**
 * What a table shows. It names no model, so it can be used on any.
 */
export type TableDefinition = {
/**
 * Keeps the elements that this search finds. It has the syntax of the search box.
 */
search: string,
/**
 * Keeps the elements of these classes and of their subclasses.
 */
classes: Array<string>,
/**
 * The columns, such as `Name`, `Pset_WallCommon.IsExternal` or `Measured.Volume`.
 */
columns: Array<string>,
/**
 * The columns to group by, the outermost first.
 */
groups: Array<string>,
/**
 * The order of the rows and of the groups. The first entry counts most.
 */
sort: Array<TableSort>,
/**
 * Keeps the rows that pass all of these.
 */
filters: Array<TableFilter>,
/**
 * Gives each material of an element a row of its own, as grouping by `Material` does.
 */
byMaterial: boolean,
/**
 * Puts the file's own quantity beside each measured figure, and keeps the rows where one
 * differs by more than 2%.
 */
differences: boolean, };

/**
 * The element of each row, in order.
 */
export type TableElements = {
/**
 * The position of each one's model among those of the table.
 */
models: Array<number>,
/**
 * Each one's id.
 */
ids: Array<number>, };

/**
 * A test of one column.
 */
export type TableFilter = {
/**
 * The column, which need not be shown.
 */
column: string,
/**
 * A comparison as in a search, such as `> 2 m3` or `= Oak`, or text that the value must
 * contain. `= ""` finds the rows without a value.
 */
condition: string, };

/**
 * How a table is taken away.
 */
export type TableFormat = "xlsx" | "csv" | "tsv";

/**
 * Rows that follow each other, and what they come to.
 */
export type TableGroup = {
/**
 * How many columns its rows agree in. It is 0 for the whole table.
 */
level: number,
/**
 * The position of its first row.
 */
firstRow: number,
/**
 * How many rows it has.
 */
rowCount: number,
/**
 * The values that its rows share, the `Count` of its elements, and each sum.
 */
values: { [key in string]: TableValue },
/**
 * For each sum that lacks any, how many of the elements have no value.
 */
missing: { [key in string]: number }, };

/**
 * A ready-made table.
 */
export type TablePreset = "classes" | "materials" | "walls" | "slabs" | "doors" | "windows" | "rooms" | "steel" | "pipes" | "reinforcement";

/**
 * All that a table is made from.
 */
export type TableQuery = {
/**
 * The models, in the order of their rows.
 */
sources: Array<TableSource>,
/**
 * What the table shows.
 */
definition: Partial<TableDefinition>,
/**
 * The units to show and export lengths, areas and volumes in.
 */
units: UnitSystem,
/**
 * Whether a column that no model has is left empty. Otherwise it is an error.
 */
allowUnknownColumns?: boolean, };

/**
 * The answer to the request of the same name.
 */
export type TableReply = { "summary": TableSummary } | { "rows": Array<TableRowData> } | { "elements": TableElements } | { "export": Uint8Array<ArrayBuffer> } | { "columnNames": Array<string> } | { "preset": TableDefinition } | { "readSaved": SavedTable };

/**
 * A question about a table. The last table is kept, so further questions make nothing again.
 */
export type TableRequest = { "summary": {
/**
 * The table.
 */
query: TableQuery, } } | { "rows": {
/**
 * The table.
 */
query: TableQuery,
/**
 * How many rows to pass over.
 */
offset: number,
/**
 * The most rows to give. There is no limit by default.
 */
limit?: number, } } | { "elements": {
/**
 * The table.
 */
query: TableQuery, } } | { "export": {
/**
 * The table.
 */
query: TableQuery,
/**
 * The kind of file.
 */
format: TableFormat,
/**
 * For text, how to separate cells and write numbers.
 */
dialect?: CsvDialect, } } | { "columnNames": {
/**
 * The models.
 */
models: Array<number>, } } | { "preset": {
/**
 * Which one.
 */
name: TablePreset, } } | { "readSaved": Record<symbol, never> };

/**
 * An element, or one of its materials.
 */
export type TableRowData = {
/**
 * The position of its model among those of the table.
 */
model: number,
/**
 * The element's id.
 */
id: number,
/**
 * The value in each column.
 */
values: { [key in string]: TableValue },
/**
 * For some columns, why the value is lacking or is left out of sums.
 */
reasons: { [key in string]: FigureReason }, };

/**
 * One column by which a table is sorted.
 */
export type TableSort = {
/**
 * A column, or `Count` for the groups.
 */
column: string,
/**
 * Whether the greatest comes first.
 */
descending?: boolean, };

/**
 * One of the models that a table is made from.
 */
export type TableSource = {
/**
 * The model.
 */
model: number,
/**
 * The elements to choose from, unless all are.
 */
ids?: Array<number>,
/**
 * What the column `Model` shows. By default it is the name that the model was opened under.
 */
name?: string, };

/**
 * All of a table but its rows.
 */
export type TableSummary = {
/**
 * The columns. Those that it is grouped by come first.
 */
columns: Array<TableColumn>,
/**
 * The groups. Each comes before those within it.
 */
groups: Array<TableGroup>,
/**
 * All the rows together.
 */
total: TableGroup, };

/**
 * The value of a cell. A number is in its SI unit, if it has one.
 */
export type TableValue = null | boolean | number | number | string;

/**
 * The encoding by which text that is not Unicode was read.
 */
export type TextEncoding = {
/**
 * Its name in the WHATWG Encoding Standard, in lower case, such as `gbk`.
 */
name: string,
/**
 * Whether Oriel guessed it. Otherwise the user chose it.
 */
isGuess: boolean, };

/**
 * What a tree sorts elements by.
 */
export type TreeKind = "spatial" | "class" | "type" | "material" | "layer" | "system";

/**
 * What a node of a tree shows. A mere heading, such as the name of a class, has no `id`, `class`
 * or `guid`.
 */
export type TreeLabel = { name: string,
/**
 * What `name` stands for, where it is an English heading such as `No material`.
 */
code?: RestCode, id?: number, class?: string, guid?: string, };

/**
 * A node of a tree, with all that is below it.
 */
export type TreeNode = { children: Array<TreeNode>, name: string,
/**
 * What `name` stands for, where it is an English heading such as `No material`.
 */
code?: RestCode, id?: number, class?: string, guid?: string, };

/**
 * Some of the children of a node.
 */
export type TreePage = {
/**
 * How many children there are in all.
 */
total: number, rows: Array<TreeRow>, };

/**
 * A node of a tree that is fetched piece by piece.
 */
export type TreeRow = {
/**
 * Names the node in further queries on the same tree. An element can stand at several nodes.
 */
node: number, childCount: number,
/**
 * How many elements are below it, at any depth.
 */
elementCount: number, name: string,
/**
 * What `name` stands for, where it is an English heading such as `No material`.
 */
code?: RestCode, id?: number, class?: string, guid?: string, };

/**
 * One step of the way from a root down to an element.
 */
export type TreeStep = { node: number,
/**
 * The node's position among its siblings.
 */
position: number, };

/**
 * A unit of length, area or volume.
 */
export type Unit = { symbol: string,
/**
 * What one of it is worth in m, m² or m³.
 */
factor: number, };

/**
 * How lengths, areas and volumes are shown. Other measures always keep the file's units.
 */
export type UnitSystem = "file" | "metric" | "imperial";

/**
 * One value, for people (`text`) and for programs (the other fields).
 */
export type Value = {
/**
 * Ready to show in English, unit included: `0.24 W/(m²·K)`, `50° 58′ 33.11″ N`, `2 d 4 h`.
 */
text: string,
/**
 * In `unit`. `null` is the logical unknown, a pair is a complex number, and a compound angle
 * is in degrees.
 */
value: null | boolean | number | number | [number, number] | string,
/**
 * The symbol of the unit that `value` is in.
 */
unit?: string,
/**
 * The defined type, such as `IfcPositiveLengthMeasure`.
 */
type?: string,
/**
 * What it measures, such as `Length`, `MassDensity`, `Ratio`, `Count` or just `Number`. It is
 * there whenever `text` is only the number with its unit.
 */
kind?: string,
/**
 * The value in the coherent SI unit: metres, kilograms, kelvins, radians. Money has none, nor
 * has a unit that the file does not define.
 */
si?: number,
/**
 * The symbol of the unit that the file gives the value in, where that is not `unit`.
 */
sourceUnit?: string,
/**
 * The record that it refers to. `value` is then that record's id.
 */
link?: Link, };

/**
 * A named value that differs between the revisions.
 */
export type ValueDifference = {
/**
 * The change that it is a part of.
 */
kind: ChangeKind,
/**
 * The name of its property set.
 */
set?: string,
/**
 * Its name, as the file or the schema has it.
 */
name: string,
/**
 * Its values in the old revision. There may be none, or several.
 */
old: Array<Value>,
/**
 * Its values in the new revision.
 */
new: Array<Value>, };

/**
 * A message for users: a variant of an enum whose `Display` is the English text, and whose
 * `Serialize` gives the code and the arguments. Derive it so:
 *
 * ```
 * #[derive(Debug, serde::Serialize, thiserror::Error)]
 * #[serde(tag = "code", content = "args")]
 * #[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
 * enum Remark {
 *     #[error("There are {door_count} doors.")]
 *     ManyDoors { door_count: u32 },
 * }
 *
 * use oriel_ifc::{Problem, Severity};
 * let problem = Problem::new(Severity::Notice, &Remark::ManyDoors { door_count: 3 });
 * assert_eq!(problem.message, "There are 3 doors.");
 * assert_eq!(problem.code, "many-doors");
 * assert_eq!(problem.args.as_json(), r#"{"doorCount":3}"#);
 * ```
 */
export type Wording = {
/**
 * A stable name in kebab case, by which a catalogue finds the text in another language.
 */
code: string,
/**
 * What the text fills in.
 */
args: Arguments,
/**
 * The text in English.
 */
message: string, };
