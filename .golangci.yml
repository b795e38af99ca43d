version: "2"
run:
  build-tags: [e2e]
linters:
  default: standard
  enable: [bodyclose, copyloopvar, depguard, errorlint, gocritic, misspell, nilerr, nolintlint, revive, unconvert, unparam, usestdlibvars]
  settings:
    misspell:
      ignore-rules: [cancelled]
    depguard:
      rules:
        engines:
          files: ["**/emulator/**", "**/simulator/**"]
          deny:
            - {pkg: k8s.io/client-go, desc: the emulator and the simulator know no cluster}
            - {pkg: sigs.k8s.io/controller-runtime, desc: the emulator and the simulator know no cluster}
        emulator:
          files: ["**/emulator/**"]
          deny:
            - {pkg: emusim.io/emusim/simulator, desc: the two meet in the samples}
        simulator:
          files: ["**/simulator/**"]
          deny:
            - {pkg: emusim.io/emusim/emulator, desc: the two meet in the samples}
        agent:
          files: ["**/internal/agent/*", "!$test"]
          deny:
            - {pkg: k8s.io, desc: the agent stays small}
            - {pkg: emusim.io/emusim/api, desc: the agent stays small}
formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [emusim.io/emusim]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
