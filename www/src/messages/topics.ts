// What the panel of BCF topics says.
import { textsOf } from './catalogue.js';

export const english = {
  'topics.intro':
    'A topic is a remark with a view of the model. Save topics as a BCF file, which the model’s author can open in their own tool.',
  'topics.new': 'New topic',
  'topics.open': 'Open BCF…',
  'topics.list': 'List',
  'topics.new-list': 'Start another list',
  'topics.delete-list': 'Delete this list',
  'topics.delete-list-question': 'Delete this list and all its topics from this browser?',
  'topics.usual-list-name': 'Topics',
  'topics.save': 'Save as BCF',
  'topics.version': 'Version of BCF',
  'topics.unsaved': 'There are changes that have not been saved to a file.',
  'topics.saved': 'All changes are saved to a file.',
  'topics.not-kept':
    'This browser cannot keep your work, because its storage is full or forbidden. Save a file before you close the page.',
  'topics.opened': { one: 'Opened {count:number} topic.', other: 'Opened {count:number} topics.' },
  'topics.merged': 'Merged: {added:number} new, {changed:number} changed.',
  'topics.remarks': 'Notes on the file',

  'topics.search': 'Search the topics',
  'topics.filters': 'Filter',
  'topics.any': 'Any',
  'topics.shown': '{shown:number} of {count:number}',
  'topics.none-match': 'No topic matches.',
  'topics.more': 'Show more',
  'topics.untitled': 'Untitled',
  'topics.pin': 'Topic {number:number}: {title}',
  'topics.is-unsaved': 'Not saved to a file',

  'topics.back': 'All topics',
  'topics.previous': 'Previous topic',
  'topics.next': 'Next topic',
  'topics.delete': 'Delete this topic',
  'topics.delete-question': 'Delete this topic?',
  'topics.confirm-delete': 'Delete',
  'topics.keep': 'Keep',
  'topics.field.title': 'Title',
  'topics.field.description': 'Description',
  'topics.field.status': 'Status',
  'topics.field.type': 'Type',
  'topics.field.priority': 'Priority',
  'topics.field.assignedTo': 'Assigned to',
  'topics.field.dueDate': 'Due',
  'topics.field.stage': 'Stage',
  'topics.field.labels': 'Labels',
  'topics.not-set': 'None',
  // These are written into the files of a project that lists no values of its own. The first is a new topic's.
  'topics.usual.status': 'Open, In progress, Resolved, Closed',
  'topics.usual.type': 'Issue, Clash, Request, Remark',
  'topics.usual.priority': 'Critical, High, Normal, Low',
  'topics.conflict': '{field} is different in the file that you opened: “{value}”',
  'topics.take-theirs': 'Use that',
  'topics.keep-mine': 'Keep mine',
  'topics.created': 'Created',
  'topics.modified': 'Changed',
  'topics.models': 'Models',
  'topics.about': 'About',
  'topics.attachments': 'Documents and links',
  'topics.related': 'Related topics',

  'topics.show-viewpoint': 'Show view {number:number}',
  'topics.add-viewpoint': 'Add this view',
  'topics.draw': 'Draw on the picture',
  'topics.needs-model': 'Open the model to see this view in it.',
  'topics.missing': {
    one: '{missing:number} of this view’s {count:number} element is not in the open models.',
    other: '{missing:number} of this view’s {count:number} elements are not in the open models.',
  },
  'topics.planes-left-out': {
    one: '{count:number} clipping plane could not be applied.',
    other: '{count:number} clipping planes could not be applied.',
  },
  'topics.many-elements':
    'This view lists more than {limit:number} elements, which can make other tools slow.',

  'topics.comments': 'Comments',
  'topics.comment': 'Your comment',
  'topics.add-comment': 'Add comment',
  'topics.author': 'Your name',

  'topics.sketch.tools': 'What to draw',
  'topics.sketch.arrow': 'Arrow',
  'topics.sketch.box': 'Box',
  'topics.sketch.text': 'Text',
  'topics.sketch.words': 'The text to place',
  'topics.sketch.picture': 'The picture',
  'topics.sketch.hint':
    'Drag on the picture. With the keyboard, Enter adds a mark, the arrow keys move it, and Shift with them stretches it.',
  'topics.sketch.undo': 'Undo',
  'topics.sketch.done': 'Done',
} as const;

export const text = textsOf(english);
