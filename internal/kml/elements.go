package kml

import "encoding/xml"

// These are the elements of KML 2.2 that we use. The schema fixes the order of their fields.

type file struct {
	XMLName  xml.Name `xml:"http://www.opengis.net/kml/2.2 kml"`
	Document folder
}

type folder struct {
	Name        string      `xml:"name"`
	Description markup      `xml:"description,omitempty"`
	Styles      []style     `xml:"Style"`
	Folders     []folder    `xml:"Folder"`
	Placemarks  []placemark `xml:"Placemark"`
}

type placemark struct {
	Name        string    `xml:"name"`
	Description markup    `xml:"description,omitempty"`
	TimeSpan    *timeSpan `xml:"TimeSpan"`
	Style       string    `xml:"styleUrl"`
	Point       *geometry `xml:"Point"`
	LineString  *geometry `xml:"LineString"`
}

type timeSpan struct {
	Begin string `xml:"begin"`
	End   string `xml:"end"`
}

type geometry struct {
	// Tessellate, when 1, drapes a line over the ground.
	Tessellate  int    `xml:"tessellate,omitempty"`
	Coordinates string `xml:"coordinates"`
}

// style names no icon, so that a viewer needs no network to show it.
type style struct {
	ID   string `xml:"id,attr"`
	Icon *pen   `xml:"IconStyle"`
	Line *pen   `xml:"LineStyle"`
}

type pen struct {
	Color color `xml:"color"`
	Width int   `xml:"width,omitempty"`
}

// color is eight hexadecimal digits: opacity, blue, green and red.
type color string

// markup is text that viewers read as HTML.
type markup string
