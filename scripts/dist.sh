#!/usr/bin/env bash
# Builds an archive for each system in dist/, with checksums. Run it through make dist.
set -euo pipefail
cd "$(dirname "$0")/.."
version=$1
systems=${SYSTEMS:-windows/amd64 linux/amd64 linux/arm64 darwin/amd64 darwin/arm64}
export CGO_ENABLED=0

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
rm -rf dist
mkdir dist

# copy_licences FROM TO fails if FROM has no licence, so that none is left out unnoticed.
copy_licences() {
	mkdir -p "$2"
	find "$1" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' -o -iname 'patents*' \) \
		-exec install -m 644 {} "$2" \;
	[ -n "$(ls "$2")" ] || { echo "no licence in $1" >&2; exit 1; }
}

bin/liftplan new --quiet "$work/template.xlsx"
bin/liftplan new --quiet --example taskforce "$work/example.xlsx"
go run ./tools/guide docs/guide.md "$work/Guide.html"
# The planner's pages. They link only to each other, as docs_test.go checks.
mkdir "$work/docs"
cp -R docs/*.md docs/images "$work/docs"
rm "$work/docs/architecture.md"

for system in $systems; do
	os=${system%/*} arch=${system#*/}
	name=liftplan-$version-${os/darwin/macos}-$arch
	folder=$work/$name
	mkdir -p "$folder"
	GOOS=$os GOARCH=$arch go build -trimpath -ldflags "-s -w -X main.version=$version" -o "$folder/" ./cmd/liftplan
	cp "$work/template.xlsx" "$work/example.xlsx" "$work/Guide.html" "$folder"
	cp -R "$work/docs" "$folder"

	copy_licences "$(go env GOROOT)" "$folder/licenses/go"
	copy_licences node_modules/highs "$folder/licenses/highs"
	# The font of the PDF is one of these modules.
	GOOS=$os GOARCH=$arch go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/liftplan |
		sort -u | while read -r module dir; do copy_licences "$dir" "$folder/licenses/$module"; done

	if [ "$os" = windows ]; then
		(cd "$work" && zip -qr - "$name") >"dist/$name.zip"
	else
		tar -czf "dist/$name.tar.gz" -C "$work" "$name"
	fi
done

cd dist
if command -v sha256sum >/dev/null; then sha256sum liftplan-*; else shasum -a 256 liftplan-*; fi | tee SHA256SUMS
