package raster

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/geotiff"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// openEsri reads the keywords of an Esri ASCII raster, whose rows run south.
func openEsri(w *words) (source, error) {
	header := map[string]float64{}
	for word := w.next(); word != nil; word = w.next() {
		key := strings.Replace(strings.ToLower(string(word)), "centre", "center", 1)
		if _, seen := header[key]; seen || !slices.Contains(esriKeywords, key) {
			w.rest = w.last
			break
		}
		var err error
		if header[key], err = w.number(); err != nil {
			return source{}, err
		}
	}
	if len(header) == 0 {
		return source{}, cmp.Or(w.Err(), table.Errorf(table.ErrFormat, 0, "", "this is not a GeoTIFF, an Esri ASCII raster or a Surfer grid: %s", convert))
	}
	var lacking string
	get := func(keys ...string) float64 {
		for _, key := range keys {
			if v, ok := header[key]; ok {
				return v
			}
		}
		lacking = cmp.Or(lacking, keys[0])
		return 0
	}
	columns, rows, dx, dy := get("ncols"), get("nrows"), get("cellsize", "dx"), get("cellsize", "dy")
	west, south := get("xllcorner", "xllcenter"), get("yllcorner", "yllcenter")
	if lacking != "" {
		return source{}, w.Errorf(table.ErrFormat, "the header of the Esri raster lacks %s", lacking)
	}
	if _, corner := header["xllcorner"]; !corner {
		west -= dx / 2
	}
	if _, corner := header["yllcorner"]; !corner {
		south -= dy / 2
	}
	noData, stated := header["nodata_value"]
	if !stated {
		noData = -9999
	}
	place := geotiff.Place{X: west, Y: south + rows*dy, DX: dx, DY: -max(dy, 0)}
	return w.source("Esri ASCII raster", columns, rows, place, func(v float64) bool { return float32(v) == float32(noData) })
}

var esriKeywords = strings.Fields("ncols nrows xllcorner yllcorner xllcenter yllcenter cellsize dx dy nodata_value")
