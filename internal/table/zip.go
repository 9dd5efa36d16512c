package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"path"
	"strings"
)

// Limits on every zip, and so on every workbook.
const (
	maxMembers   = 10_000
	maxTried     = 200       // files among which a table is sought
	maxDirectory = 4 << 20   // bytes of the list of members
	maxHeldZip   = 256 << 20 // bytes of a zip that comes as a stream, and so is held in memory
)

// IsZip reports whether a file that starts with these bytes is a zip.
func IsZip(head []byte) bool {
	return bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("PK\x05\x06"))
}

// Zip is an open zip, which refuses to unpack more than its limits allow.
type Zip struct {
	// Names lists the files in it by their paths, without folders and without
	// what operating systems leave behind, such as __MACOSX.
	Names []string

	files    map[string]*zip.File // by path in lower case
	limit    int64
	unpacked int64 // bytes of the members opened so far
	spent    *expansion
}

// expansion is shared by a zip and the workbooks in it, so that packing a bomb
// twice does not multiply the limit on its ratio.
type expansion struct {
	size             int64 // of the outermost file
	packed, unpacked int64
}

func (e *expansion) add(f *zip.File) error {
	e.unpacked += int64(f.UncompressedSize64)
	e.packed += int64(min(f.CompressedSize64, uint64(e.size-e.packed))) // members may overlap
	return checkRatio(e.unpacked, e.packed)
}

// OpenZip reads the directory of the zip in r. The members that are opened may
// hold up to limit bytes in all. Unless [Section] accepts r, it is held in memory.
func OpenZip(r io.Reader, limit int64) (*Zip, error) {
	file := Section(r)
	if file == nil {
		most := min(limit, maxHeldZip)
		whole, err := io.ReadAll(io.LimitReader(r, most+1))
		if err != nil {
			return nil, readError(err, 0)
		}
		if int64(len(whole)) > most {
			return nil, Errorf(ErrLimit, 0, "", "the zip or workbook holds more than the limit of %d MiB for a stream: read it from a file", most>>20)
		}
		file = io.NewSectionReader(bytes.NewReader(whole), 0, int64(len(whole)))
	}
	source := &rationed{ReaderAt: file, left: maxDirectory}
	archive, err := zip.NewReader(source, file.Size())
	if source.left < 0 || archive != nil && len(archive.File) > maxMembers {
		return nil, Errorf(ErrLimit, 0, "", "the zip lists more than the limit of %d files, or %d MiB of their names: unpack the one that you want", maxMembers, maxDirectory>>20)
	}
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no member is written to disk
		return nil, readError(err, 0)
	}
	source.free = true
	z := &Zip{files: map[string]*zip.File{}, limit: limit, spent: &expansion{size: file.Size()}}
	for _, f := range archive.File {
		name := strings.TrimPrefix(strings.ReplaceAll(f.Name, `\`, "/"), "/")
		if key := strings.ToLower(name); z.files[key] == nil && !isLitter(key) {
			z.files[key], z.Names = f, append(z.Names, name)
		}
	}
	return z, nil
}

// Section returns the rest of r, or nil unless r can be read at any place, as a
// file on disk can. It leaves r where it was.
func Section(r io.Reader) *io.SectionReader {
	file, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil { // a pipe
		return nil
	}
	end, errEnd := file.Seek(0, io.SeekEnd)
	if _, err := file.Seek(start, io.SeekStart); cmp.Or(errEnd, err) != nil {
		return nil
	}
	return io.NewSectionReader(file, start, max(end-start, 0))
}

// rationed stops a zip's directory from being read past its limit, since
// archive/zip holds all of it in memory.
type rationed struct {
	io.ReaderAt
	left int
	free bool
}

func (r *rationed) ReadAt(p []byte, offset int64) (int, error) {
	if !r.free {
		if r.left -= len(p); r.left < 0 {
			return 0, ErrLimit
		}
	}
	return r.ReaderAt.ReadAt(p, offset)
}

func isLitter(name string) bool {
	folder, base := path.Split(name)
	return base == "" || base == ".ds_store" || base == "thumbs.db" || base == "desktop.ini" ||
		strings.HasPrefix(base, "._") || strings.HasPrefix(base, "~$") || strings.HasPrefix(base, ".~lock.") ||
		strings.Contains("/"+folder, "/__macosx/")
}

// Has reports whether the zip holds a file, by its path in any letter case.
func (z *Zip) Has(name string) bool { return z.files[strings.ToLower(name)] != nil }

// Open returns the content of a file, by its path in any letter case. The error
// for an absent one is an [fs.ErrNotExist]. A file past the limits is refused
// by the size that the zip declares, to which its content is then held.
func (z *Zip) Open(name string) (io.Reader, error) {
	const encrypted = 1
	f := z.files[strings.ToLower(name)]
	switch {
	case f == nil:
		return nil, Errorf(fs.ErrNotExist, 0, "", "the zip has no file %s", Quote(name))
	case f.Flags&encrypted != 0:
		return nil, Errorf(ErrFormat, 0, "", "the zip has a password: unpack it first")
	case f.Method != zip.Store && f.Method != zip.Deflate:
		return nil, Errorf(ErrFormat, 0, "", "the zip is packed by method %d, and only Deflate is read: unpack it first", f.Method)
	case f.UncompressedSize64 > uint64(z.limit-z.unpacked):
		return nil, Errorf(ErrLimit, 0, "", "the file unpacks to more than the limit of %d MiB: split it", z.limit>>20)
	}
	z.unpacked += int64(f.UncompressedSize64)
	if err := z.spent.add(f); err != nil {
		return nil, err
	}
	content, err := f.Open()
	if err != nil {
		return nil, readError(err, 0)
	}
	return member{content}, nil
}

// member makes the faults of a zip's content into [*ParseError] values.
type member struct{ io.Reader }

func (m member) Read(p []byte) (int, error) {
	n, err := m.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = readError(err, 0)
	}
	return n, err
}
