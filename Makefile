VERSION ?= dev
IMG ?= localhost/emusim:$(VERSION)
ARCH ?= $(shell go env GOARCH)
PREFIX ?= /usr/local
ARCHIVE ?= bin/image.tar
KUBECTL ?= kubectl

export CGO_ENABLED := 0
export PATH := $(CURDIR)/bin:$(CURDIR)/bin/tools:$(PATH)
LDFLAGS := -s -w -X emusim.io/emusim/internal/base/version.Version=$(VERSION)
MODULES := . hack/apidiff hack/argo hack/batch hack/flux hack/gen hack/image
# hack/kubevirt is checked as it is built, with cgo and these tags, so that KubeVirt compiles once.
KUBEVIRT_TAGS := libvirt_dlopen,netgo,osusergo
KUBERNETES_TESTS := ./controllers ./internal/app/cli ./test/export ./test/gitops
WORKERS ?= Pod
# Neither zsh nor sh expands the tilde in PREFIX=~/.local.
BINDIR := $(patsubst ~/%,$(HOME)/%,$(PREFIX))/bin
LINUX := bin/linux-$(ARCH)

.PHONY: help demo demo-povray demo-ffmpeg demo-cluster build install-cli image dist test-quick test cover e2e e2e-guests bench verify vet lint compat fmt generate manifests \
	install.yaml install uninstall deploy undeploy run

help: ## List the targets.
	@awk -F ':.*## ' '/^[a-z][a-z0-9.-]*:.*## / {printf "  %-14s %s\n", $$1, $$2}' Makefile

demo: ## Sample the frames of an animation on this machine, and find the AWS fleet that renders it in time.
	go build -ldflags '$(LDFLAGS)' -o bin/ ./cmd/emusim ./examples/raytrace
	bin/emusim run examples/raytrace/experiment.yaml --save bin/demo.json
	@echo "For the files that set it up: bin/emusim export bin/demo.json --as karpenter"

demo-ffmpeg: ## Choose a type of VM and a fleet for encoding with ffmpeg, which must be installed.
	go build -ldflags '$(LDFLAGS)' -o bin/ ./cmd/emusim
	examples/ffmpeg/prepare.sh
	bin/emusim run examples/ffmpeg/experiment.yaml

demo-povray: ## Profile POV-Ray, which must be installed, on slices of one picture as the EMUSIM paper does.
	go build -ldflags '$(LDFLAGS)' -o bin/ ./cmd/emusim
	bin/emusim run examples/povray/local.yaml

demo-cluster: image ## Run an Experiment in a cluster that lasts as long as the demo (Linux, root). WORKERS is Pod or KubeVirt.
	hack/demo-cluster.sh '$(WORKERS)'

build: ## Build the command line, the operator and the agent into bin/.
	go build -ldflags '$(LDFLAGS)' -o bin/ ./cmd/...

install-cli: ## Install emusim and the plugin kubectl-emusim into PREFIX/bin.
	go build -ldflags '$(LDFLAGS)' -o '$(BINDIR)/emusim' ./cmd/emusim
	ln -sf emusim '$(BINDIR)/kubectl-emusim'

image: ## Write the image IMG to bin/image.tar, with no daemon and no registry.
	hack/tool.sh image
	GOOS=linux GOARCH=$(ARCH) go build -ldflags '$(LDFLAGS)' -o $(LINUX)/ ./cmd/...
	bin/tools/image --out $(ARCHIVE) --tag $(IMG) --arch $(ARCH) --user 65532:65532 --entrypoint /bin/emusim \
		$(foreach program,emusim manager agent,--add $(LINUX)/$(program):/bin/$(program)) --iso $(LINUX)/agent:/disk/agent.iso

dist: ## Build everything that a release ships into dist/. Give it a VERSION such as 1.2.0.
	hack/dist.sh '$(VERSION)' '$(IMG)' '$(LDFLAGS)'

# One package at a time, since some tests time real processes.
test-quick: ## Run the tests that need no Kubernetes.
	go test -p 1 -timeout 30m $$(go list ./... | grep -vxF "$$(go list $(KUBERNETES_TESTS))")
	go test -C hack/image ./...

test: test-quick ## Run those, and then the tests against a real API server.
	@echo "The remaining tests need etcd, kube-apiserver, kubectl and helm. Building them takes about 15 minutes, the first time only."
	hack/tool.sh etcd kube-apiserver kubectl helm
	go test -p 1 $(KUBERNETES_TESTS)

cover: ## Run the tests, and show in bin/cover.html which statements they reach.
	hack/tool.sh etcd kube-apiserver kubectl helm
	go test -p 1 -timeout 30m -coverpkg ./... -coverprofile bin/cover.all ./...
	grep -v -e zz_generated -e internal/testkit bin/cover.all >bin/cover.out
	go tool cover -html bin/cover.out -o bin/cover.html
	go tool cover -func bin/cover.out | tail -1

e2e: image ## Run the operator in a real cluster, with real KubeVirt (Linux, root). RUN picks tests by name.
	hack/e2e.sh '$(RUN)'

e2e-guests: image ## Run the slow tests of VMs: CDI, a guest like a stock cloud disk, and guests that fail. RUN picks among them.
	hack/e2e.sh --guests '$(RUN)'

bench: ## Measure speed, memory and accuracy. BENCH picks benchmarks by name.
	hack/tool.sh etcd kube-apiserver
	go test -p 1 -timeout 0 -run '^$$' -bench '$(or $(BENCH),.)' -benchtime 1x ./...

verify: vet lint compat ## Check the code, that nothing released is gone, and that the generated files are current.
	hack/verify-generated.sh

vet: ## Type-check every module, and the command line for macOS.
	for module in $(MODULES); do go vet -C $$module -tags e2e ./... || exit; done
	CGO_ENABLED=1 go vet -C hack/kubevirt -tags $(KUBEVIRT_TAGS) ./...
	GOOS=darwin go vet ./internal/worker/agent ./internal/worker/proc

lint: ## Run golangci-lint on every module, and actionlint on the workflows.
	hack/tool.sh actionlint golangci-lint
	bin/tools/actionlint
	for module in $(MODULES); do (cd $$module && $(CURDIR)/bin/tools/golangci-lint run) || exit; done
	cd hack/kubevirt && CGO_ENABLED=1 $(CURDIR)/bin/tools/golangci-lint run --build-tags $(KUBEVIRT_TAGS)

compat: ## Check that no released Go name, CRD field, flag, metric or chart value is gone or narrowed.
	hack/tool.sh apidiff
	bin/tools/apidiff
	go test -count 1 -run Released ./test/compat ./controllers/internal/metrics

fmt: ## Format the code.
	gofmt -w .

generate manifests: ## Rewrite the deep copies, CRDs, RBAC, dashboards and the chart's copies of them.
	hack/generate.sh

install.yaml: ## Write the whole installation, for the image IMG, to bin/install.yaml.
	mkdir -p bin
	$(KUBECTL) kustomize config/default >bin/install.yaml.in
	sed 's|localhost/emusim:dev|$(IMG)|' bin/install.yaml.in >bin/install.yaml
	rm bin/install.yaml.in

install: ## Apply the CRDs to the current cluster.
	$(KUBECTL) apply -k config/crd

uninstall: ## Delete the CRDs, and with them every Experiment and result.
	$(KUBECTL) delete -k config/crd

deploy: install.yaml ## Apply the operator with the image IMG to the current cluster.
	$(KUBECTL) apply -f bin/install.yaml

undeploy: install.yaml ## Delete the operator, the CRDs and every result.
	$(KUBECTL) delete -f bin/install.yaml

run: ## Run the operator here, against the current cluster.
	go run ./cmd/manager --image $(IMG)
