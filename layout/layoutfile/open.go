package layoutfile

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/gis/geojson"
	"github.com/sirocco-wind/sirocco/internal/gis/kml"
	"github.com/sirocco-wind/sirocco/internal/gis/pointtable"
	"github.com/sirocco-wind/sirocco/internal/gis/shapefile"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// A reading is one kind of content, and how to make it of an open file.
type reading[T any] struct {
	Options
	table   pointtable.Options
	suits   func(gis.Feature) bool // tells which of several Shapefiles is meant
	convert func(*source) (T, error)
}

// read tells the format of r from its content, and converts what it holds.
func (g reading[T]) read(r io.Reader, opts *Options) (T, Report, error) {
	var none T
	g.Options = *cmp.Or(opts, new(Options))
	if err := g.Validate(); err != nil {
		return none, Report{}, err
	}
	value, report, err := g.open(r)
	if err != nil {
		return none, Report{}, fmt.Errorf("layoutfile: %w", err)
	}
	return value, report, nil
}

func (g reading[T]) open(r io.Reader) (none T, _ Report, _ error) {
	if r == nil {
		return none, Report{}, table.Errorf(ErrFormat, 0, "", "the reader is nil")
	}
	buffered := bufio.NewReader(r)
	head, _ := buffered.Peek(4) // a fault shows again at the next read
	r = buffered
	switch {
	case shapefile.Is(head):
		layer, err := readShapefile(r, g.Name, g.beside)
		if err != nil {
			return none, Report{}, err
		}
		return g.shapefile(layer, Report{})
	case table.IsZip(head):
		whole, err := io.ReadAll(io.LimitReader(r, table.MaxSmall+1))
		if err != nil {
			return none, Report{}, table.Errorf(err, 0, "", "%v", err)
		}
		if len(whole) > table.MaxSmall {
			return none, Report{}, table.Errorf(ErrLimit, 0, "", "the zip or workbook holds more than the limit of %d MiB", table.MaxSmall>>20)
		}
		z, err := table.OpenZip(bytes.NewReader(whole), table.MaxSmall)
		if err != nil {
			return none, Report{}, err
		}
		if names := slices.DeleteFunc(slices.Clone(z.Names), func(name string) bool { return !strings.EqualFold(path.Ext(name), ".shp") }); len(names) > 0 {
			return g.zipped(z, names)
		}
		r = bytes.NewReader(whole)
	}
	return table.Open(r, table.MaxSmall, g.Sheet, g.text)
}

// text reads GeoJSON, KML or a table.
func (g reading[T]) text(l *table.Lines) (none T, _ error) {
	s := &source{Options: g.Options, report: &l.Report}
	var parse func([]byte) (*gis.Layer, error)
	switch start := strings.TrimSpace(strings.Join(l.Peek(100), "")); {
	case strings.HasPrefix(start, "{"):
		parse, l.Report.Format = geojson.Read, "GeoJSON"
	case strings.HasPrefix(start, "<"):
		parse, l.Report.Format = kml.Read, "KML"
	default:
		t, err := pointtable.Read(l, g.table)
		if err == nil {
			err = s.placeTable(&t)
		}
		if err != nil {
			return none, err
		}
		return g.finish(s)
	}
	data, err := l.Rest()
	if err == nil {
		s.Layer, err = parse(data)
	}
	if err == nil {
		err = s.placeLayer(true)
	}
	if err != nil {
		l.Report.Format = ""
		return none, err
	}
	return g.finish(s)
}

func (g reading[T]) finish(s *source) (T, error) {
	s.used = make([]bool, len(s.Fields))
	value, err := g.convert(s)
	for i, field := range s.Fields {
		if !s.used[i] && i != s.crsField-1 {
			s.report.Unused = append(s.report.Unused, field)
		}
	}
	return value, err
}

// beside opens a file that goes with the one being read.
func (o Options) beside(name string) (io.ReadCloser, error) {
	if o.FS == nil || o.Name == "" {
		return nil, fs.ErrNotExist
	}
	if info, err := fs.Stat(o.FS, name); err == nil && !info.Mode().IsRegular() { // a pipe would block
		return nil, table.Errorf(ErrFormat, 0, "", "%s is not a plain file", table.Quote(name))
	}
	return o.FS.Open(name)
}

func readShapefile(r io.Reader, name string, open func(string) (io.ReadCloser, error)) (*gis.Layer, error) {
	files, err := shapefile.Gather(r, name, open)
	if err != nil {
		return nil, err
	}
	return shapefile.Read(files)
}

func (g reading[T]) shapefile(layer *gis.Layer, report Report) (none T, _ Report, _ error) {
	report.Format = "Shapefile"
	s := &source{Options: g.Options, Layer: layer, report: &report}
	if err := s.placeLayer(false); err != nil {
		return none, Report{}, err
	}
	value, err := g.finish(s)
	return value, report, err
}

// zipped reads the one Shapefile of a zip that suits, or that the Sheet option names.
func (g reading[T]) zipped(z *table.Zip, names []string) (none T, _ Report, _ error) {
	report := Report{Encoding: "zip"}
	if i := slices.IndexFunc(names, func(name string) bool {
		base := path.Base(name)
		return strings.EqualFold(g.Sheet, name) || strings.EqualFold(g.Sheet, base) || g.Sheet != "" && strings.EqualFold(g.Sheet+".shp", base)
	}); i >= 0 {
		names, report.Sheet = names[i:i+1], names[i]
	}
	open := func(name string) (io.ReadCloser, error) {
		r, err := z.Open(name)
		return io.NopCloser(r), err
	}
	var chosen *gis.Layer
	var suitable []string
	for _, name := range names {
		r, err := open(name)
		var layer *gis.Layer
		if err == nil {
			layer, err = readShapefile(r, name, open)
		}
		if err != nil {
			return none, Report{}, fmt.Errorf("%s in the zip: %w", table.Quote(name), err)
		}
		if len(names) == 1 || slices.ContainsFunc(layer.Features, g.suits) {
			chosen, suitable = layer, append(suitable, name)
		}
	}
	if len(suitable) != 1 {
		return none, Report{}, table.Errorf(ErrAmbiguous, 0, "", "the zip holds the Shapefiles %s: name one by the Sheet option", table.QuoteAll(names))
	}
	if len(names) > 1 {
		report.Notes = []string{fmt.Sprintf("of the Shapefiles %s, the one read is %s", table.QuoteAll(names), table.Quote(suitable[0]))}
	}
	return g.shapefile(chosen, report)
}
