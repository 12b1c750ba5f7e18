# pnpm fails unless it is told what to do with each install script. These packages work without theirs.
allowBuilds:
  esbuild: false
  msgpackr-extract: false
