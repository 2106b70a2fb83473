#!/usr/bin/env bash
# Tries the Windows build under wine. Needs Debian's wine and gcc-mingw-w64-x86-64.
set -euo pipefail
cd "$(dirname "$0")/.."
for tool in wine x86_64-w64-mingw32-gcc; do
	command -v $tool >/dev/null || { echo "$tool is missing: apt-get install wine gcc-mingw-w64-x86-64" >&2; exit 1; }
done

work=$(mktemp -d)
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
trap 'wineserver -k 2>/dev/null || true; wineserver -w; rm -rf "$work"' EXIT

GOOS=windows GOARCH=amd64 CGO_ENABLED=0 go build -o "$work/" ./cmd/liftplan
GOOS=windows GOARCH=amd64 CGO_ENABLED=0 go test -c -vet=off -o "$work/safefile.exe" ./xlsx/internal/safefile
x86_64-w64-mingw32-gcc -shared -o "$work/bcryptprimitives.dll" scripts/wine/bcryptprimitives.c -ladvapi32
x86_64-w64-mingw32-gcc -municode -o "$work/hold.exe" scripts/wine/hold.c
wine wineboot --init >/dev/null 2>&1
cp "$work/bcryptprimitives.dll" "$WINEPREFIX/drive_c/windows/system32/"

cd "$work"
folder='Día de vuelo'
mkdir "$folder"
book="$folder/lundi matin é.xlsx"
passed=0

# expect CODE TEXT COMMAND... runs a Windows command, and looks for TEXT in what it prints.
expect() {
	local want=$1 text=$2 code=0
	shift 2
	wine "$@" </dev/null >said.txt 2>&1 || code=$?
	if [ "$code" != "$want" ] || ! grep -qF -- "$text" said.txt; then
		echo "FAILED: $*: exit code $code, wanted $want and \"$text\" in:" >&2
		cut -c1-300 said.txt >&2
		exit 1
	fi
	echo "ok: $*"
	passed=$((passed + 1))
}

expect 0 'Made' liftplan.exe new blank.xlsx
expect 3 'error' liftplan.exe check blank.xlsx
expect 0 'Made' liftplan.exe new "$book" --example desert
expect 2 'never overwrites' liftplan.exe new "$book"
expect 0 '"optimal":true' liftplan.exe solve "$book" --json --pdf "$folder/paquet é.pdf"
expect 0 'least possible' liftplan.exe "Z:${work//\//\\}\\${book//\//\\}"
expect 0 'planned' liftplan.exe solve "$folder\\*.XLSX"
expect 0 'Left behind:' liftplan.exe new "mardi é.xlsx" --from "$book"
# These tests hold files as Excel, OneDrive and a virus scanner do.
expect 0 'PASS' safefile.exe

# hold.exe keeps a file open as Excel or a PDF viewer does, while the command after it runs.
cp "$book" before.xlsx
expect 4 'is open in another program' hold.exe "$book" "liftplan.exe solve \"$book\""
cmp "$book" before.xlsx
expect 4 'The old PDF is open' hold.exe "$folder/paquet é.pdf" "liftplan.exe solve \"$book\" --pdf \"$folder/paquet é.pdf\""
touch "$folder/~\$lundi matin é.xlsx"
expect 4 'is open in Excel' liftplan.exe solve "$book"

echo "$passed passed, 0 failed"
