#!/usr/bin/env bash
# Runs Microsoft's Open XML validator on each kind of workbook that liftplan writes.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A machine without ICU can run the validator only in this mode.
export DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1

bin/liftplan new --quiet "$work/template.xlsx"
for example in desert valleys taskforce; do
	bin/liftplan new --quiet --example "$example" "$work/$example.xlsx"
	bin/liftplan solve --quiet "$work/$example.xlsx"
done
bin/liftplan replan --quiet --now 1200 --output "$work/replanned.xlsx" "$work/desert.xlsx"
bin/liftplan new --quiet --from "$work/desert.xlsx" --carry-spill "$work/next-day.xlsx"
bin/liftplan compare --quiet --output "$work/alternatives.xlsx" "$work/taskforce.xlsx"
bin/liftplan outlook --quiet --days 3 --output "$work/outlook.xlsx" "$work/taskforce.xlsx"
bin/liftplan totals --quiet --output "$work/totals.xlsx" "$work/taskforce.xlsx"
for study in capacity values; do
	bin/liftplan study "$study" --quiet --days 2 --legs 4 "$work/desert.xlsx"
done
# The blank template has errors, so this writes the Problems sheet alone.
bin/liftplan solve --output "$work/problems.xlsx" "$work/template.xlsx" >/dev/null 2>&1 || test -f "$work/problems.xlsx"

status=0
for workbook in "$work"/*.xlsx examples/*.xlsx; do
	if verdict=$(.ci/node_modules/.bin/ooxml-validator "$workbook"); then
		echo "valid: ${workbook#"$work"/}"
	else
		echo "$verdict"
		status=1
	fi
done
exit $status
