package kml

import (
	"encoding/xml"
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"

	"liftplan/model"
)

func TestEncode(t *testing.T) {
	const odd = `<b>A&B]]>`
	day := &model.Day{
		Settings: model.Settings{MissionDate: model.Date{Year: 2027, Month: 3, Day: 15}, UTCOffset: new(model.Minutes(-300)), Banner: "EXERCISE"},
		HLZs: []model.HLZ{
			{Name: odd, Fuel: true, Frequency: "<img src=x>", Position: &model.Position{Latitude: 0, Longitude: 3}},
			{Name: "Bravo", Position: &model.Position{Latitude: 1, Longitude: 3}},
			{Name: "Charlie"},
		},
	}
	plan := &model.Plan{Routes: []model.Route{{Team: "Team <1>", Steps: []model.Step{
		{Kind: model.Flight, From: "Charlie", To: odd, Start: 1380, End: 1400},
		{Kind: model.Turn, From: odd, To: odd, Start: 1400, End: 1410},
		{Kind: model.Flight, From: odd, To: "Bravo", Start: 1410, End: 1445, Legs: []model.Lift{{LiftID: model.LiftID{AMR: "R1", Leg: 1}, Pax: 4}}},
	}}}}
	data, err := Encode(day, plan, "Version 2")
	if err != nil {
		t.Fatal(err)
	}
	var got file
	if err := xml.Unmarshal(data, &got); err != nil {
		t.Fatal(err)
	}
	want := []folder{
		{Name: "HLZs", Placemarks: []placemark{
			{Name: odd, Description: "31N EA 0000 0000<br>Fuel<br>Frequency: &lt;img src=x&gt;", Style: "#fuel", Point: &geometry{Coordinates: "3.000000,0.000000"}},
			{Name: "Bravo", Description: "31N EB 0000 1053<br>No fuel", Style: "#hlz", Point: &geometry{Coordinates: "3.000000,1.000000"}},
		}},
		{
			Name:        "Team <1>",
			Description: "1. 2300–2320 Charlie to &lt;b&gt;A&amp;B]]&gt; (not drawn: no position)<br>2. 2330–0005 (+1) &lt;b&gt;A&amp;B]]&gt; to Bravo",
			Placemarks: []placemark{{
				Name:        "2. 2330–0005 (+1) " + odd + " to Bravo",
				Description: "Team &lt;1&gt;<br>Take-off 2330, landing 0005 (+1) local (0430–0505Z)<br>59.7 NM, 360°T<br>Aboard: R1 leg 1 (4 pax)",
				TimeSpan:    &timeSpan{"2027-03-16T04:30:00Z", "2027-03-16T05:05:00Z"},
				Style:       "#team1",
				LineString:  &geometry{1, "3.000000,0.000000 3.000000,1.000000"},
			}},
		},
	}
	if diff := cmp.Diff(want, got.Document.Folders) + cmp.Diff("EXERCISE · Version 2", got.Document.Name); diff != "" {
		t.Error(diff)
	}
}

func TestNoPositions(t *testing.T) {
	if _, err := Encode(&model.Day{HLZs: []model.HLZ{{Name: "Alpha", Grid: "TBD"}}}, &model.Plan{}, ""); !errors.Is(err, ErrNoPositions) {
		t.Errorf("got %v", err)
	}
}
