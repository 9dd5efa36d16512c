// Package kml reads and writes the placemarks of KML, the format of Google
// Earth. Its coordinates are always longitude and latitude on WGS 84. Links to
// other files are never followed.
package kml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// maxDepth is how deeply the elements may nest.
const maxDepth = 64

// A reader is part of the way through a file.
type reader struct {
	layer   gis.Layer
	path    []element
	text    []byte       // of the innermost element
	feature *gis.Feature // the open placemark
	holes   [][]r2.Vec   // of the open polygon
	outline []r2.Vec
	links   int
}

type element struct {
	tag  string
	name string // its attribute of that name, a folder's name, or a location's tuple
}

// Read returns the placemarks of a text in UTF-8. Their attributes are their
// name, their extended data, their description and the name of their folder.
func Read(data []byte) (*gis.Layer, error) {
	d := xml.NewDecoder(bytes.NewReader(data))
	d.Entity = xml.HTMLEntity
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // whatever it declares
	r := reader{layer: gis.Layer{CRS: "EPSG:4326"}}
	for {
		token, err := d.Token()
		line, _ := d.InputPos()
		switch {
		case errors.Is(err, io.EOF) && len(r.layer.Features) == 0 && r.links > 0:
			return nil, table.Errorf(table.ErrFormat, 0, "", "the KML only links to another file: export it with its data")
		case errors.Is(err, io.EOF):
			return &r.layer, nil
		case err != nil:
			if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
				err = errors.New(syntax.Msg)
			}
			return nil, table.Errorf(table.ErrFormat, line, "", "the XML is malformed or truncated: %.100s", err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			err = r.start(token, line)
		case xml.CharData:
			r.text = append(r.text, token...)
		case xml.EndElement:
			err = r.end(line)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (r *reader) start(token xml.StartElement, line int) error {
	e := element{tag: token.Name.Local}
	if i := slices.IndexFunc(token.Attr, func(a xml.Attr) bool { return a.Name.Local == "name" }); i >= 0 {
		e.name = token.Attr[i].Value
	}
	r.path, r.text = append(r.path, e), r.text[:0]
	switch {
	case len(r.path) > maxDepth:
		return table.Errorf(table.ErrLimit, line, "", "the XML nests deeper than the limit of %d", maxDepth)
	case len(r.path) == 1 && !slices.Contains([]string{"kml", "Document", "Folder", "Placemark"}, e.tag):
		return table.Errorf(table.ErrFormat, 0, "", "this is XML or a web page that starts with %s, not KML: export it as KML, GeoJSON or CSV", table.Quote(e.tag))
	case e.tag == "Placemark" && r.feature != nil:
		return table.Errorf(table.ErrFormat, line, "", "a placemark starts inside another")
	case e.tag == "Placemark":
		r.feature = &gis.Feature{Line: line}
	case e.tag == "NetworkLink":
		r.links++
	}
	return nil
}

// above returns the element n levels above the innermost one.
func (r *reader) above(n int) *element {
	if n >= len(r.path) {
		return new(element)
	}
	return &r.path[len(r.path)-1-n]
}

func (r *reader) end(line int) (err error) {
	e, parent, f := r.above(0), r.above(1), r.feature
	switch text := string(r.text); {
	case f == nil:
		if e.tag == "name" && parent.tag == "Folder" {
			parent.name = text
		}
	case (e.tag == "name" || e.tag == "description") && parent.tag == "Placemark":
		err = r.layer.Set(f, e.tag, text)
	case e.tag == "SimpleData":
		err = r.layer.Set(f, e.name, text)
	case e.tag == "value" && parent.tag == "Data":
		err = r.layer.Set(f, parent.name, text)
	case e.tag == "coordinates":
		err = r.addCoordinates(text, line)
	case e.tag == "longitude" && parent.tag == "Location": // of a 3D model
		parent.name = text + "," + parent.name
	case e.tag == "latitude" && parent.tag == "Location":
		parent.name += text
	case e.tag == "Location":
		err = r.addCoordinates(e.name, line)
	case e.tag == "Polygon":
		f.Polygons = append(f.Polygons, append(gis.Polygon{r.outline}, r.holes...))
		r.outline, r.holes = nil, nil
		err = r.layer.Count(1)
	case e.tag == "Placemark":
		if parent.tag == "Folder" && parent.name != "" {
			err = r.layer.Set(f, "folder", parent.name)
		}
		err, r.feature = cmp.Or(err, r.layer.Add(*f)), nil
	}
	r.path, r.text = r.path[:len(r.path)-1], r.text[:0]
	return err
}

func (r *reader) addCoordinates(text string, line int) error {
	points, err := r.parse(text, line)
	if len(points) == 0 {
		return err
	}
	switch f := r.feature; {
	case r.above(1).tag == "Point", r.above(0).tag == "Location":
		f.Points = append(f.Points, points...)
	case r.above(1).tag == "LineString":
		f.Paths = append(f.Paths, points)
	case r.above(2).tag == "outerBoundaryIs":
		r.outline = points
	case r.above(2).tag == "innerBoundaryIs":
		r.holes = append(r.holes, points)
	case r.above(1).tag == "LinearRing":
		f.Polygons = append(f.Polygons, gis.Polygon{points})
	}
	return nil
}

// parse reads tuples of longitude, latitude and perhaps height. Like Google
// Earth, it allows blanks beside their commas.
func (r *reader) parse(text string, line int) (points []r2.Vec, _ error) {
	var tuple []byte
	flush := func() error {
		if len(tuple) == 0 {
			return nil
		}
		numbers := strings.SplitN(strings.TrimSuffix(string(tuple), ","), ",", 4)
		x, errX := strconv.ParseFloat(numbers[0], 64)
		y, errY := strconv.ParseFloat(numbers[min(1, len(numbers)-1)], 64)
		if len(numbers) < 2 || len(numbers) > 3 || errX != nil || errY != nil || math.IsNaN(x*0+y*0) {
			return table.Errorf(table.ErrFormat, line, "", "the coordinates %s are not longitude,latitude with decimal points", table.Quote(tuple))
		}
		points, tuple = append(points, r2.Vec{X: x, Y: y}), tuple[:0]
		return r.layer.Count(1)
	}
	for word := range strings.FieldsSeq(text) {
		if word[0] != ',' && !bytes.HasSuffix(tuple, []byte(",")) {
			if err := flush(); err != nil {
				return nil, err
			}
		}
		tuple = append(tuple, word...)
	}
	if err := flush(); err != nil {
		return nil, err
	}
	return points, nil
}
