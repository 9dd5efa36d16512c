package kml

import (
	"cmp"
	"encoding/xml"
	"html"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/table"
)

type file struct {
	XMLName  xml.Name `xml:"http://www.opengis.net/kml/2.2 kml"`
	Document struct {
		Name  string `xml:"name"`
		Style struct {
			ID      string `xml:"id,attr"`
			Balloon string `xml:"BalloonStyle>text"`
		}
		Placemarks []placemark `xml:"Placemark"`
	}
}

type placemark struct {
	Name        string  `xml:"name"`
	Description string  `xml:"description"`
	Style       string  `xml:"styleUrl"`
	Data        []datum `xml:"ExtendedData>Data"`
	Coordinates string  `xml:"Point>coordinates"`
}

type datum struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value"`
}

// Encode returns markers as the placemarks of a document of the given name.
//
// A balloon is a web page, into which a viewer would by default paste the name
// and the data as they stand. So each balloon shows the description alone, and
// that holds them escaped.
func Encode(name string, markers []gis.Marker) ([]byte, error) {
	var f file
	f.Document.Name, f.Document.Style.ID, f.Document.Style.Balloon = name, "marker", "$[description]"
	for _, m := range markers {
		p := placemark{
			Name: m.Name, Description: "<b>" + inert(m.Name) + "</b>", Style: "#marker",
			Coordinates: table.FormatFloat(m.Longitude) + "," + table.FormatFloat(m.Latitude),
		}
		for _, a := range m.Attributes {
			p.Data = append(p.Data, datum{a.Field, cmp.Or(a.Text, table.FormatFloat(a.Number))})
			p.Description += "<br>" + inert(a.Label+": "+cmp.Or(a.Text, strconv.FormatFloat(a.Number, 'f', 1, 64)))
		}
		f.Document.Placemarks = append(f.Document.Placemarks, p)
	}
	data, err := xml.MarshalIndent(f, "", " ")
	return []byte(xml.Header + string(data) + "\n"), err
}

// inert escapes text for a balloon, in which $[name] is a variable too.
func inert(text string) string { return strings.ReplaceAll(html.EscapeString(text), "$", "&#36;") }
