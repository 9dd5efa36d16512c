package geotiff

import "strconv"

// Units are those of a raster's coordinates.
type Units int

// The units that a file can state.
const (
	Unstated Units = iota
	Degrees
	Metres
)

// Place says where a raster lies.
type Place struct {
	X, Y   float64 // the outer corner of the file's first cell
	DX, DY float64 // the steps to the next column and row; DY is negative if rows run south
	Units  Units

	// CRS names the system of the coordinates above, as a Grid of package windpower does.
	CRS string
	// Converted is the size in metres of the file's own unit; 0 if that is the metre.
	Converted float64
	// Assumed says that metres are assumed, as nothing in the file settles the unit.
	Assumed bool
	// Mercator marks a Mercator projection, whose metres are true at one latitude alone.
	Mercator bool
}

func readPlace(d *directory) (Place, error) {
	var p Place
	scale, tie, m := d.doubles(tagPixelScale), d.doubles(tagTiepoint), d.doubles(tagTransformation)
	keys := readKeys(d)
	switch {
	case d.err != nil:
		return p, d.err
	case len(scale) >= 2 && len(tie) >= 6:
		p = Place{X: tie[3] - tie[0]*scale[0], Y: tie[4] + tie[1]*scale[1], DX: scale[0], DY: -scale[1]}
	case len(m) == 16 && m[1] == 0 && m[4] == 0:
		p = Place{X: m[3], Y: m[7], DX: m[0], DY: m[5]}
	case len(m) == 16 || len(tie) >= 6:
		return p, unsupported("a rotated or warped raster; turn it north up with gdalwarp")
	default:
		return p, unsupported("a picture with no coordinates; download the map's data instead")
	}
	if keys[keyRasterType] == pixelIsPoint {
		p.X -= p.DX / 2
		p.Y -= p.DY / 2
	}

	factor := 1.0
	switch keys[keyModelType] {
	case modelGeographic:
		p.Units = Degrees
		if keys[keyAngularUnits] == unitGrad {
			factor = 0.9
		} else if code := keys.epsg(keyGeodetic); code != 0 {
			p.CRS = "EPSG:" + strconv.Itoa(code)
		} else if datum := keys.datum(); datum != "" {
			p.CRS = "+proj=longlat " + datum
		}
	case modelProjected:
		size, certain, err := keys.metres()
		if err != nil {
			return p, err
		}
		p.Units, p.Assumed, p.Mercator, p.CRS = Metres, !certain, keys.isMercator(), keys.projectedName(size)
		if factor = size; size != 1 {
			p.Converted = size
		}
	}
	p.X, p.Y, p.DX, p.DY = p.X*factor, p.Y*factor, p.DX*factor, p.DY*factor
	return p, nil
}
