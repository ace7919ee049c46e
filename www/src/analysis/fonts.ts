// The font files of the computer that Node runs on. The command looks in the same places.

const systemFolders = [
  '/usr/share/fonts',
  '/usr/local/share/fonts',
  '/System/Library/Fonts',
  '/Library/Fonts',
];

/** Further folders, each within the one that an environment variable names. */
const namedFolders = [
  ['HOME', '/.fonts'],
  ['HOME', '/.local/share/fonts'],
  ['HOME', '/Library/Fonts'],
  ['WINDIR', '/Fonts'],
  ['LOCALAPPDATA', '/Microsoft/Windows/Fonts'],
] as const;

/** Words in the names of files that go well with Helvetica, the best first. All names have the last. */
const liked = ['arial', 'liberationsans', 'helvetica', 'sans', 'gothic', ''];
const disliked = /bold|italic|oblique|mono|narrow|condensed|light|black/;

/** A function that reads each font, the plainest first. A browser has none. @internal */
export function installedFonts(): (() => Uint8Array)[] {
  if (typeof process === 'undefined' || !process.getBuiltinModule) return [];
  const fs = process.getBuiltinModule('node:fs');
  const named = namedFolders.flatMap(([variable, within]) =>
    process.env[variable] ? [`${process.env[variable]}${within}`] : [],
  );
  const files = [...systemFolders, ...named].flatMap((folder) =>
    attempt(() => fs.readdirSync(folder, { recursive: true, withFileTypes: true }), []),
  );
  const rank = (name: string) =>
    liked.findIndex((word) => name.includes(word)) + (disliked.test(name) ? liked.length : 0);
  return files
    .map(({ parentPath, name }) => ({ path: `${parentPath}/${name}`, name: name.toLowerCase() }))
    .filter(({ name }) => /\.[to]t[fc]$/.test(name))
    .sort(
      (a, b) =>
        rank(a.name) - rank(b.name) || a.name.length - b.name.length || (a.name < b.name ? -1 : 1),
    )
    .map(
      ({ path }) =>
        () =>
          attempt<Uint8Array>(() => fs.readFileSync(path), new Uint8Array()),
    );
}

/** A folder or a file that cannot be read is passed over. */
function attempt<Value>(read: () => Value, otherwise: Value): Value {
  try {
    return read();
  } catch {
    return otherwise;
  }
}
