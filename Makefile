# make build      bin/liftplan, with HiGHS inside
# make demo       build, then plan an example into demo/
# make test       the tests
# make lint       golangci-lint, whose pinned version is installed into bin/
# make api        fail if a public package would break a program written against the release
# make validate   Microsoft's Open XML validator on the template and the planned examples
# make test-wine  the Windows build, under wine
# make examples   write examples/ and the pictures of docs/images again
# make dist       archives for Windows, Linux and macOS in dist/ (needs zip)
# make bench      print the main tables of docs/maintainers/performance.md
# make thesis     rewrite the tables and charts of docs/maintainers/thesis.md

export CGO_ENABLED := 0

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)
LINT_VERSION := 2.12.2
LINT_DIR := $(CURDIR)/bin/lint-$(LINT_VERSION)
HIGHS_DIR := solve/internal/highs/dist
HIGHS := $(HIGHS_DIR)/highs.wasm $(HIGHS_DIR)/highs.js
NPM_FLAGS := --ignore-scripts --no-audit --no-fund

.PHONY: build highs demo test lint api validate test-wine examples dist bench thesis clean
.DELETE_ON_ERROR:

build: $(HIGHS)
	go build -ldflags '-X main.version=$(VERSION)' -o bin/ ./cmd/liftplan

highs: $(HIGHS)

node_modules/.package-lock.json: package-lock.json
	@command -v npm >/dev/null || { echo 'npm is needed to fetch HiGHS. Install Node.js, or build without proofs: go install ./cmd/liftplan' >&2; exit 1; }
	npm ci $(NPM_FLAGS)

$(HIGHS): node_modules/.package-lock.json
	@mkdir -p $(HIGHS_DIR)
	cp node_modules/highs/build/$(@F) $@

demo: build
	rm -rf demo
	mkdir demo
	bin/liftplan new demo/taskforce.xlsx --example taskforce
	bin/liftplan solve demo/taskforce.xlsx --pdf demo/taskforce.pdf

test: $(HIGHS)
	go test ./...

lint: $(LINT_DIR)/bin/golangci-lint
	$< run ./...

# conda-forge has it ready built. Compiling it takes two minutes on two cores.
$(LINT_DIR)/bin/golangci-lint:
	command -v micromamba >/dev/null && micromamba create -q -y -p '$(LINT_DIR)' -c conda-forge golangci-lint=$(LINT_VERSION) || \
		GOBIN='$(@D)' go install -ldflags '-s -w' github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(LINT_VERSION)

api: $(HIGHS)
	scripts/api.sh

# The lock file pins only the Linux binary, which npm install checks but npm ci refuses.
.ci/node_modules/.package-lock.json: .ci/package-lock.json
	cd .ci && npm install --no-save $(NPM_FLAGS)

validate: build .ci/node_modules/.package-lock.json
	scripts/validate.sh

test-wine: $(HIGHS)
	scripts/test-wine.sh

examples: $(HIGHS)
	go test ./examples -update -count=1

dist: build
	scripts/dist.sh '$(VERSION)'

bench: build
	go run ./tools/bench

thesis: $(HIGHS)
	go run ./tools/thesisrun

clean:
	rm -rf bin demo dist node_modules .ci/node_modules $(HIGHS)
