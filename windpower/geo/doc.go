// Package geo turns longitude and latitude into the x and y of a site, and back.
//
// A [Plane] is a coordinate system. [Parse] reads one from an EPSG code, a PROJ
// string or the well-known text of a .prj file, and [UTM] gives the zone of a
// place. These are known, and agree with PROJ to well under 1 cm:
//
//   - longitude and latitude in degrees;
//   - UTM and every other transverse Mercator, in metres or feet;
//   - Mercator and Web Mercator.
//
// The datum must be WGS 84 or lie within 3 m of it, as ETRS89, NAD83, GDA94,
// SIRGAS 2000 and NZGD2000 do. All of those are taken for WGS 84. A datum such
// as OSGB36 or ED50 lies 100 m or more away, and is never taken for it.
//
// Any other system whose axes are east and north in metres is a Plane too, but
// is not [Plane.OnGlobe]: its x and y serve as they stand, and to convert them is
// an [ErrUnsupported] that names the system. The rest are refused by Parse.
//
// A map's y axis points to true north along one meridian only, and its metres
// are not quite those of the ground. [Plane.North] and [Plane.Scale] give both
// differences. Wind directions are from true north, so give the first to a
// wake.Farm as its North.
//
// [Resample] brings a raster, such as a wind atlas in degrees, onto a plane.
package geo
