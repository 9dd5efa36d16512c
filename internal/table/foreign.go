package table

import (
	"bytes"
	"errors"
	"strings"
)

// This file tells the files that we cannot read, to say how to get one that we can.

const (
	saveAs  = "open it in Excel or LibreOffice, and save it as CSV or .xlsx"
	extract = "write the series of one place as CSV, for example with xarray's to_dataframe().to_csv()"
	unpack  = "unpack it first, or pack it with gzip or zip"
	copyOut = "copy its table into a spreadsheet, and save that as CSV or .xlsx"
	notMap  = "give a table here, and a map where one is asked for"
	toTOA5  = "convert it to TOA5 with CardConvert"
)

// signatures lists binary formats by the bytes at an offset.
var signatures = []struct {
	offset            int
	magic, what, mend string
}{
	{0, "PK\x03\x04", "a zip or an Excel workbook", "unpack it, or save it as CSV"},
	{0, "CDF\x01", "a NetCDF file", extract},
	{0, "CDF\x02", "a NetCDF file", extract},
	{0, "CDF\x05", "a NetCDF file", extract},
	{0, "\x89HDF\r\n", "a NetCDF-4 or HDF5 file", extract},
	{0, "\x0e\x03\x13\x01", "an HDF4 file", extract},
	{0, "GRIB\x00", "a GRIB file", extract},
	{0, "GRIB\xff", "a GRIB file", extract},
	{0, "PAR1\x15", "a Parquet file", "write it as CSV, for example with pandas' read_parquet() and to_csv()"},
	{0, "ARROW1\x00", "an Arrow or Feather file", "write it as CSV, for example with pandas' read_feather() and to_csv()"},
	{0, "\x93NUMPY", "a NumPy array", "write it as CSV with numpy.savetxt()"},
	{0, "MATLAB 5.0 MAT", "a MATLAB file", "write it as CSV with writetable"},
	{0, "MATLAB 7.3 MAT", "a MATLAB file", "write it as CSV with writetable"},
	{0, "SQLite format 3\x00", "an SQLite database or a GeoPackage", "export one of its tables as CSV"},
	{4, "Standard Jet DB", "an Access database", "export one of its tables as CSV"},
	{4, "Standard ACE DB", "an Access database", "export one of its tables as CSV"},
	{0, "%PDF-", "a PDF document", copyOut},
	{0, "{\\rtf", "an RTF document", copyOut},
	{0, "\x89PNG", "a PNG picture", "get the numbers behind it as CSV"},
	{0, "\xff\xd8\xff", "a JPEG picture", "get the numbers behind it as CSV"},
	{0, "II*\x00", "a TIFF picture or map", notMap},
	{0, "MM\x00*", "a TIFF picture or map", notMap},
	{0, "II+\x00", "a TIFF picture or map", notMap},
	{0, "\x00\x00\x27\x0a", "a part of a Shapefile", "give a table here, or export its points as CSV"},
	{0, `"TOB1"`, "a Campbell logger's binary file", toTOA5},
	{0, `"TOB2"`, "a Campbell logger's binary file", toTOA5},
	{0, `"TOB3"`, "a Campbell logger's binary file", toTOA5},
	{0, "7z\xbc\xaf\x27\x1c", "a 7z archive", unpack},
	{0, "Rar!\x1a\x07", "a RAR archive", unpack},
	{4, "1AY&SY", "a bzip2 file", unpack},
	{0, "\xfd7zXZ\x00", "an xz file", unpack},
	{0, "\x28\xb5\x2f\xfd", "a Zstandard file", unpack},
	{0, "\x1f\x9d", "a Unix .Z file", unpack},
	{257, "ustar\x00", "a tar archive", unpack},
	{257, "ustar  \x00", "a tar archive", unpack},
}

const unreadable = ", which cannot be read here: "

func foreign(what, mend string) error {
	return Errorf(ErrFormat, 0, "", "this is %s%s%s", what, unreadable, mend)
}

// Advise changes the advice in an error that says what a file is, for a caller
// that wants something other than a table. Any other error is returned as it is.
func Advise(err error, mend string) error {
	if located, ok := errors.AsType[*ParseError](err); ok {
		if what, _, ok := strings.Cut(located.Message, unreadable); ok {
			return Errorf(located.Err, 0, "", "%s%s%s", what, unreadable, mend)
		}
	}
	return err
}

// refuseKnown returns an error if a file starts as one that no reader takes.
func refuseKnown(head []byte) error {
	for _, s := range signatures {
		if bytes.HasPrefix(head[min(s.offset, len(head)):], []byte(s.magic)) {
			return foreign(s.what, s.mend)
		}
	}
	switch {
	case bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")):
		// Both kinds of workbook are compound files, whose streams have names in UTF-16.
		const biff = "\x09\x08\x10\x00\x00\x06"
		switch {
		case bytes.Contains(head, []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00")):
			return foreign("an Excel workbook with a password", "save it without the password, or save it as CSV")
		case bytes.Contains(head, []byte(biff)), bytes.Contains(head, []byte("W\x00o\x00r\x00k\x00b\x00o\x00o\x00k\x00")):
			return foreign("an Excel 97–2003 workbook (.xls)", saveAs)
		}
		return foreign("an Excel 97–2003 workbook (.xls), a workbook with a password or another Office file", saveAs+", with no password")
	case bytes.HasPrefix(head, []byte("GRIB")) && len(head) > 7 && head[7] <= 2: // the edition
		return foreign("a GRIB file", extract)
	case bytes.Contains(head[:min(len(head), 1024)], []byte("urn:schemas-microsoft-com:office:")):
		return foreign("a spreadsheet saved as XML or as a web page", saveAs)
	}
	return nil
}

// refuseBinary returns an error if a file that is not in UTF-16 is not text.
func refuseBinary(head []byte) error {
	head = bytes.TrimRight(head[:min(len(head), 512)], "\x00")
	controls := 0
	for _, c := range head {
		if c > 4 && c < '\t' || c > '\r' && c < 0x1a { // 1 to 4 frame a sensor's messages
			controls++
		}
	}
	if bytes.Count(head, []byte{0}) > 2 || controls > 8+len(head)/50 { // a logger may drop in one or two
		return foreign("a binary file", "export it as CSV, or if it is a logger's raw file, such as NRG's .rld or .rwd, export it as text with the logger's own program")
	}
	return nil
}

// refuseZipped returns an error if a zip is a document that no reader takes.
func refuseZipped(z *Zip) error {
	switch {
	case z.Has("xl/workbook.bin"):
		return foreign("a binary Excel workbook (.xlsb)", saveAs)
	case z.Has("content.xml") && z.Has("META-INF/manifest.xml"):
		return foreign("an OpenDocument file, such as an .ods spreadsheet", saveAs)
	case z.Has("Index/Document.iwa"):
		return foreign("an Apple Numbers file", "export it as CSV or .xlsx")
	case z.Has("word/document.xml"), z.Has("ppt/presentation.xml"):
		return foreign("a Word or PowerPoint document", copyOut)
	}
	return nil
}
