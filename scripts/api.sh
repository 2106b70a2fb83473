#!/usr/bin/env bash
# Fails if a public package has changed in a way that could break a program written against the release.
#
#   scripts/api.sh                  compare with the release's API, as recorded in .ci/api
#   scripts/api.sh record COMMIT    record the API of a new release
#
# The release's API is committed, and not read from git, because a shallow clone lacks the release.
set -euo pipefail
cd "$(dirname "$0")/.."
packages='model solve xlsx templates'
apidiff_version=v0.0.0-20261211212107-2c960c75c82f
recorded=$PWD/.ci/api
apidiff=$PWD/bin/apidiff
export CGO_ENABLED=0

if ! go version -m "$apidiff" 2>/dev/null | grep -F "$apidiff_version" >/dev/null; then
	GOBIN=$PWD/bin go install "golang.org/x/exp/cmd/apidiff@$apidiff_version"
fi

record() {
	source=$(mktemp -d)
	trap 'rm -rf "$source"' EXIT
	git archive "$1" | tar -x -C "$source"
	mkdir -p "$recorded"
	git rev-parse --short "$1" >"$recorded/release"
	cd "$source"
	for package in $packages; do
		# -trimpath keeps the names of local folders out of the record.
		GOFLAGS=-trimpath "$apidiff" -w "$recorded/$package.export" "liftplan/$package"
	done
}

compare() {
	release=$(cat "$recorded/release")
	status=0
	for package in $packages; do
		# apidiff exits with 0 whatever it finds, so its output decides.
		breaks=$("$apidiff" -incompatible "$recorded/$package.export" "liftplan/$package")
		if [ -z "$breaks" ]; then
			echo "$package: compatible with release $release"
		else
			printf '%s: NOT compatible with release %s\n%s\n' "$package" "$release" "$breaks"
			status=1
		fi
	done
	return $status
}

case "$#:${1-}" in
0:) compare ;;
2:record) record "$2" ;;
*) echo "usage: $0 [record COMMIT]" >&2; exit 2 ;;
esac
