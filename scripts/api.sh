#!/usr/bin/env bash
# Fails if a public package has changed in a way that could break a program written against a release.
#
#   scripts/api.sh                  compare with every release, each recorded in a folder of .ci/api
#   scripts/api.sh record COMMIT    record the API of a new release
#
# The records are committed, and not read from git, because a shallow clone lacks the releases.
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
	release=$(git rev-parse --short=7 --verify "$1^{commit}")
	work=$(mktemp -d)
	trap 'rm -rf "$work"' EXIT
	mkdir "$work/source" "$work/$release"
	git archive "$release" | tar -x -C "$work/source"
	cd "$work/source"
	for package in $packages; do
		# -trimpath keeps the names of local folders out of the record.
		GOFLAGS=-trimpath "$apidiff" -w "$work/$release/$package.export" "liftplan/$package"
	done
	cp -R "$work/$release" "$recorded/"
}

compare() {
	status=0
	for folder in "$recorded"/*/; do
		release=$(basename "$folder")
		for package in $packages; do
			# apidiff exits with 0 whatever it finds, so its output decides.
			breaks=$("$apidiff" -incompatible "$folder$package.export" "liftplan/$package")
			if [ -z "$breaks" ]; then
				echo "$package: compatible with release $release"
			else
				printf '%s: NOT compatible with release %s\n%s\n' "$package" "$release" "$breaks"
				status=1
			fi
		done
	done
	return $status
}

case "$#:${1-}" in
0:) compare ;;
2:record) record "$2" ;;
*) echo "usage: $0 [record COMMIT]" >&2; exit 2 ;;
esac
