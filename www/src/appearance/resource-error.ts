import type { Message } from '../messages/template.js';

/** Why a file that a model names cannot be used. */
export class ResourceError extends Error {
  /** `explain` takes the words for the file, such as "The image “wall.png”", which the caller knows. */
  constructor(
    readonly explain: (file: Message) => Message,
    options?: ErrorOptions,
  ) {
    super(undefined, options);
  }
}
