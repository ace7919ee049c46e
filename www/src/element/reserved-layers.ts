// The layers that are no file's. `Layer` in crate/scene has the same numbers.

/** It has the bare lines and faces of a structural model. All ids from here on are reserved. */
export const plainStructureLayer = 0xffff_0000;
/** It is empty, and says that the model has symbols which the analysis engine draws. */
export const symbolsLayer = plainStructureLayer + 1;
/** It is empty, and says that the model has points, which get dots. */
export const pointsLayer = plainStructureLayer + 2;
