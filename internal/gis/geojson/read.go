// Package geojson reads and writes GeoJSON (RFC 7946). It also reads the "crs"
// member of the format's first version, which GDAL and QGIS write for a
// projected layer.
package geojson

import (
	"bytes"
	"cmp"
	"encoding/json"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// object is any object of GeoJSON.
type object struct {
	Type       string
	CRS        *system
	Features   []object
	Geometry   json.RawMessage
	Properties json.RawMessage
}

type system struct {
	Type       string
	Properties struct {
		Name, Href string
		Code       json.Number
	}
}

// Read returns the features of a collection, a feature or a bare geometry, or of
// several of those in a row, in UTF-8. The layer's CRS is empty if none is stated.
func Read(data []byte) (*gis.Layer, error) {
	layer := new(gis.Layer)
	if err := vet(data, layer); err != nil {
		return nil, err
	}
	for d := json.NewDecoder(bytes.NewReader(data)); d.More(); {
		start := d.InputOffset()
		var o object
		if err := d.Decode(&o); err != nil {
			return nil, notGeoJSON()
		}
		features := []object{o}
		switch o.Type {
		case "FeatureCollection":
			features = o.Features
		case "Feature":
		case "Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon", "GeometryCollection":
			features[0].Geometry = data[start:d.InputOffset()]
		default:
			return nil, notGeoJSON()
		}
		if err := setCRS(layer, o.CRS); err != nil {
			return nil, err
		}
		for _, f := range features {
			if err := add(layer, f); err != nil {
				return nil, err
			}
		}
	}
	return layer, nil
}

func notGeoJSON() error {
	return table.Errorf(table.ErrFormat, 0, "", "this is JSON, but not GeoJSON with a FeatureCollection, a Feature or a geometry: export it as GeoJSON or CSV")
}

func setCRS(layer *gis.Layer, s *system) error {
	if s == nil {
		return nil
	}
	name := cmp.Or(s.Properties.Name, s.Properties.Href, s.Type+":"+s.Properties.Code.String())
	if layer.CRS != "" && layer.CRS != name {
		return table.Errorf(table.ErrAmbiguous, 0, "", "the file states both %s and %s: save it in one coordinate system", table.Quote(layer.CRS), table.Quote(name))
	}
	layer.CRS = name
	return nil
}

func add(layer *gis.Layer, o object) error {
	var f gis.Feature
	if len(o.Geometry) > 0 && string(o.Geometry) != "null" {
		g, err := geojson.UnmarshalGeometry(o.Geometry)
		if err != nil {
			return table.Errorf(table.ErrFormat, 0, "", "the geometry of feature %d is of an unknown type, or its coordinates do not suit its type", len(layer.Features)+1)
		}
		gather(&f, g.Geometry())
	}
	// Tokens keep the properties' order, and numbers as they are written.
	d := json.NewDecoder(bytes.NewReader(o.Properties))
	if open, _ := d.Token(); open == json.Delim('{') {
		for d.More() {
			key, _ := d.Token()
			var raw json.RawMessage
			_ = d.Decode(&raw) // the text is vetted
			var text string
			if json.Unmarshal(raw, &text) != nil {
				text = string(raw)
			}
			field, _ := key.(string)
			if err := layer.Set(&f, field, text); err != nil {
				return err
			}
		}
	}
	return cmp.Or(setCRS(layer, o.CRS), layer.Add(f))
}

func gather(f *gis.Feature, g orb.Geometry) {
	switch g := g.(type) {
	case orb.Point:
		f.Points = append(f.Points, r2.Vec{X: g[0], Y: g[1]})
	case orb.MultiPoint:
		f.Points = append(f.Points, vectors(g)...)
	case orb.LineString:
		f.Paths = append(f.Paths, vectors(g))
	case orb.Polygon:
		var polygon gis.Polygon
		for _, ring := range g {
			polygon = append(polygon, vectors(ring))
		}
		if len(polygon) > 0 {
			f.Polygons = append(f.Polygons, polygon)
		}
	case orb.MultiLineString:
		gatherAll(f, g)
	case orb.MultiPolygon:
		gatherAll(f, g)
	case orb.Collection:
		gatherAll(f, g)
	}
}

func gatherAll[G orb.Geometry](f *gis.Feature, parts []G) {
	for _, part := range parts {
		gather(f, part)
	}
}

func vectors(points []orb.Point) []r2.Vec {
	v := make([]r2.Vec, len(points))
	for i, p := range points {
		v[i] = r2.Vec{X: p[0], Y: p[1]}
	}
	return v
}
