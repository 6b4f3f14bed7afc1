PREFIX ?= /usr/local
# The latest tag, or else the version in the source.
VERSION ?= $(or $(shell git describe --tags --match 'v[0-9]*' 2>/dev/null | sed 's/^v//'),$(shell sed -n 's/^var version = "\(.*\)"/\1/p' cmd/earley/root.go))
PLATFORMS := linux_amd64 linux_arm64 darwin_amd64 darwin_arm64 windows_amd64 windows_arm64
LINTER_VERSION := v2.15.0
LINTER := bin/golangci-lint-$(LINTER_VERSION)/golangci-lint
ESLINT_VERSION := 9.39.5
TYPESCRIPT_VERSION := 5.9.3
# The underscore hides the folder from Go, as an npm package may hold Go files.
SCRIPT_TOOLS := bin/_eslint-$(ESLINT_VERSION)-typescript-$(TYPESCRIPT_VERSION)/node_modules
FUZZTIME ?= 1m

# Without cgo the binary is static, and starts sooner.
BUILD := CGO_ENABLED=0 go build -trimpath -ldflags '-s -w -X main.version=$(VERSION)'
SHARE := $(DESTDIR)$(PREFIX)/share

.PHONY: build test lint lint-scripts fuzz bench extras install dist clean

build:
	$(BUILD) -o bin/earley ./cmd/earley

test:
	go test ./...

# The linter is installed apart, so that its dependencies stay out of go.mod.
$(LINTER):
	GOBIN="$(CURDIR)/$(dir $@)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)

$(SCRIPT_TOOLS)/.bin/tsc:
	npm install --prefix $(dir $(SCRIPT_TOOLS)) --no-save --ignore-scripts --no-audit --no-fund --loglevel error \
		eslint@$(ESLINT_VERSION) @eslint/js@$(ESLINT_VERSION) typescript@$(TYPESCRIPT_VERSION)

# The scripts of the explorer page, and their JSDoc types. Nothing is built from them.
lint-scripts: $(SCRIPT_TOOLS)/.bin/tsc
	cd internal/explore && NODE_PATH="$(CURDIR)/$(SCRIPT_TOOLS)" "$(CURDIR)/$(SCRIPT_TOOLS)/.bin/eslint" page
	$(SCRIPT_TOOLS)/.bin/tsc --project internal/explore

lint: $(LINTER) lint-scripts
	$(LINTER) run ./...
	$(LINTER) run --build-tags manual ./cmd/...

fuzz:
	set -e; for package in $$(go list ./internal/grammarfile/... ./cmd/earley); do \
		for target in $$(go test -list '^Fuzz' $$package | grep '^Fuzz'); do \
			go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) $$package; \
		done; \
	done

bench: build
	go run ./internal/bench $(BENCHFLAGS)

# The manual pages and the completion scripts.
extras: build
	rm -rf bin/man bin/completions
	mkdir -p bin/completions
	CGO_ENABLED=0 go run -trimpath -tags manual -ldflags '-X main.version=$(VERSION)' ./cmd/earley man bin/man
	bin/earley completion bash > bin/completions/earley
	bin/earley completion zsh > bin/completions/_earley
	bin/earley completion fish > bin/completions/earley.fish
	bin/earley completion powershell > bin/completions/earley.ps1

install: SHARE := $(patsubst ~/%,$(HOME)/%,$(SHARE))
install: BIN := $(patsubst ~/%,$(HOME)/%,$(DESTDIR)$(PREFIX)/bin)
install: extras
	install -d "$(BIN)" "$(SHARE)/man/man1" "$(SHARE)/earley/examples" \
		"$(SHARE)/bash-completion/completions" "$(SHARE)/zsh/site-functions" "$(SHARE)/fish/vendor_completions.d"
	install -m 755 bin/earley "$(BIN)"
	install -m 644 bin/man/* "$(SHARE)/man/man1"
	install -m 644 testdata/examples/* "$(SHARE)/earley/examples"
	install -m 644 bin/completions/earley "$(SHARE)/bash-completion/completions"
	install -m 644 bin/completions/_earley "$(SHARE)/zsh/site-functions"
	install -m 644 bin/completions/earley.fish "$(SHARE)/fish/vendor_completions.d"

dist: extras
	rm -rf dist bin/stage
	mkdir -p dist bin/stage
	cp -R README.md docs bin/man bin/completions bin/stage
	cp -R testdata/examples bin/stage/examples
	set -e; for platform in $(PLATFORMS); do \
		export GOOS=$${platform%_*} GOARCH=$${platform#*_}; \
		rm -f bin/stage/earley bin/stage/earley.exe; \
		$(BUILD) -o bin/stage/ ./cmd/earley; \
		(cd bin/stage && tar -czf ../../dist/earley_$(VERSION)_$$platform.tar.gz *); \
	done
	rm -rf bin/stage
	cd dist && if command -v sha256sum >/dev/null; then sha256sum *.tar.gz; else shasum -a 256 *.tar.gz; fi > checksums.txt

clean:
	rm -rf bin dist
