// Tells from what a tool printed that it wanted the network, which no contained program has.

/** By tool: what it prints with no network, and when it is told to stay offline and lacks a package. */
const SIGNS: Record<string, RegExp> = {
  cargo:
    /spurious network error|failed to (?:download from|update registry|query replaced source)|download of config\.json failed|failed to get `[^`\n]+` as a dependency[^$]{0,2000}(?:network|resolve host|offline)|you're using offline mode|--offline was specified|no matching package named `[^`\n]+` found\s+location searched: (?:directory source|registry|crates\.io)/,
  pip: /NewConnectionError\(['"]<pip|No matching distribution found for|Could not find a version that satisfies the requirement/,
  Maven:
    /Could not transfer (?:artifact|metadata)|Cannot access \S+ \(\S+\) in offline mode|could not be resolved: Failed to read artifact descriptor|No plugin found for prefix '[^'\n]+' in the current project/,
  Gradle:
    /Could not (?:GET|HEAD) 'http|No cached version (?:of \S+ )?available for offline mode|org\.gradle\.wrapper\.Download/,
  npm: /npm (?:ERR!|error) (?:code )?(?:ENOTFOUND|EAI_AGAIN|ENETUNREACH|ENOTCACHED|network)/,
  go: /dial tcp: lookup|module lookup disabled by GOPROXY/,
  "a command":
    /Could(?: not|n't) resolve host|unable to resolve host address|Temporary failure (?:in name resolution|resolving)|Network is unreachable|UnknownHostException/,
};

/** The tool that tried to download something, if one did. */
export function downloadingTool(printed: string): string | undefined {
  return Object.keys(SIGNS).find((tool) => SIGNS[tool].test(printed));
}

export function describeDownload(tool: string): string {
  return `${tool} tried to download something, but builds and runs have no network. Hand in what it needs with your code, or ask the course staff to add that to an offline cache`;
}
