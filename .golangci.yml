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
        # A layer imports only itself and the layers below it. docs/architecture.md lists them.
        layer-output:
          files: ["${base-path}/internal/output/**", "!$test"]
          deny:
            - {pkg: emusim.io/emusim/internal/app/, desc: a higher layer}
        layer-controllers:
          files: ["${base-path}/controllers/**", "!$test"]
          deny:
            - {pkg: emusim.io/emusim/internal/app/, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/output/, desc: a higher layer}
        layer-control:
          files: ["${base-path}/internal/control/**", "!$test"]
          deny:
            - {pkg: emusim.io/emusim/internal/app/, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/output/, desc: a higher layer}
            - {pkg: emusim.io/emusim/controllers, desc: a higher layer}
        layer-engines:
          files: ["${base-path}/emulator/**", "${base-path}/simulator/**", "!$test"]
          deny:
            - {pkg: emusim.io/emusim/internal/app/, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/output/, desc: a higher layer}
            - {pkg: emusim.io/emusim/controllers, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/control/, desc: a higher layer}
        layer-worker:
          files: ["${base-path}/internal/worker/**", "!$test"]
          deny:
            - {pkg: emusim.io/emusim/internal/app/, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/output/, desc: a higher layer}
            - {pkg: emusim.io/emusim/controllers, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/control/, desc: a higher layer}
            - {pkg: emusim.io/emusim/emulator, desc: a higher layer}
            - {pkg: emusim.io/emusim/simulator, desc: a higher layer}
        layer-model:
          files: ["${base-path}/internal/model/**", "!$test"]
          deny:
            - {pkg: emusim.io/emusim/internal/app/, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/output/, desc: a higher layer}
            - {pkg: emusim.io/emusim/controllers, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/control/, desc: a higher layer}
            - {pkg: emusim.io/emusim/emulator, desc: a higher layer}
            - {pkg: emusim.io/emusim/simulator, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/worker/, desc: a higher layer}
        layer-data:
          files: ["${base-path}/internal/data/**", "!$test"]
          deny:
            - {pkg: emusim.io/emusim/internal/app/, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/output/, desc: a higher layer}
            - {pkg: emusim.io/emusim/controllers, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/control/, desc: a higher layer}
            - {pkg: emusim.io/emusim/emulator, desc: a higher layer}
            - {pkg: emusim.io/emusim/simulator, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/worker/, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/model/, desc: a higher layer}
        layer-base:
          files: ["${base-path}/internal/base/**", "!$test"]
          deny:
            - {pkg: emusim.io/emusim/internal/app/, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/output/, desc: a higher layer}
            - {pkg: emusim.io/emusim/controllers, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/control/, desc: a higher layer}
            - {pkg: emusim.io/emusim/emulator, desc: a higher layer}
            - {pkg: emusim.io/emusim/simulator, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/worker/, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/model/, desc: a higher layer}
            - {pkg: emusim.io/emusim/internal/data/, desc: a higher layer}
        layer-api:
          files: ["${base-path}/api/**", "!$test"]
          deny:
            - {pkg: emusim.io/emusim/internal, desc: a higher layer}
            - {pkg: emusim.io/emusim/controllers, desc: a higher layer}
            - {pkg: emusim.io/emusim/emulator, desc: a higher layer}
            - {pkg: emusim.io/emusim/simulator, desc: a higher layer}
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
          files: ["**/internal/worker/agent/*", "!$test"]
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
