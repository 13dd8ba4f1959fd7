/** What is never served, wherever it lies. Each pattern sees a path from `/`, and ignores case as some disks do. */
const SECRETS = [
  // Dotfiles, and what editors and the recycler leave behind.
  /\/\.(?!well-known\/)|\/#[^/]*$|~$|\.(?:bak|orig|dist|sw[op])$|\/_(?:recycler|temp)_\//,
  // Code and data of the server, also when packed or set aside.
  /\.(?:php\d?|phps|pht|phtml|phar|inc|sql|sqlite3?)(?:\.(?:gz|bz2|xz|zip|txt|old|save|\d+)|-[a-z]+)?$|\.(?:sh|log|pem)$/,
  // Configuration.
  /\.(?:ya?ml|typoscript|tsconfig|ts|xlf|ini|co?nf|cfg|env|toml|neon)$/,
  /\/(?:composer\.(?:json|lock)|auth\.json|package(?:-lock)?\.json|web\.config|[^/]*express-fluid\.config\.\w+)$/,
  /\/(?:ext_(?:conf_template|typoscript_\w+)\.txt|(?:flexform|locallang)[^/]*\.xml)$/,
  // TYPO3's own folders, which lie in the web root when it was installed without Composer.
  /\/resources\/private\//,
  /^\/(?:typo3temp\/var|typo3conf\/(?:sites|system|l10n)|config\/(?:sites|system)|vendor\/composer|typo3_src)\//,
  /^\/(?:typo3conf\/ext|typo3\/sysext)\/[^/]+\/(?:configuration|classes|tests?|documentation|docs?)\//,
  /^\/fileadmin\/templates\/.*\.txt$/,
  // Other ways to write a name on Windows.
  /[. ](?:\/|$)|::|\\/,
];

const SECRET = new RegExp(SECRETS.map(({ source }) => source).join('|'), 'is');

export function isSecret(path: string): boolean {
  return SECRET.test(path);
}
