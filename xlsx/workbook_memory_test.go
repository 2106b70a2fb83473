package xlsx

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"errors"
	"io"
	"testing"
)

func TestHoursTakenIsRestoredFromTheWordsThatEarlierReleasesStored(t *testing.T) {
	const stored = `[{"version":1,"plan":{"spill":[
		{"amr":"R1","cause":"flight hours","reason":"no room beside the others within the flight hours: with it Team 1 would run for 2 h"},
		{"amr":"R2","cause":"flight hours","reason":"no team can fly leg 1: Team 1 would run for 2 h"}]}}]`
	var zipped bytes.Buffer
	zipper := gzip.NewWriter(&zipped)
	_, err := io.WriteString(zipper, stored)
	if err := errors.Join(err, zipper.Close()); err != nil {
		t.Fatal(err)
	}
	history, err := decodeHistory(base64.StdEncoding.EncodeToString(zipped.Bytes()))
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []bool{true, false} {
		if spill := history[0].Plan.Spill[i]; spill.HoursTaken != want {
			t.Errorf("%s: HoursTaken is %t, want %t", spill.AMR, spill.HoursTaken, want)
		}
	}
}
