package bemfile

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// A shelf finds the polars of a blade's stations, and reads each file once.
type shelf struct {
	fsys     fs.FS
	folder   string
	workbook string // the blade's file, if it has sheets
	given    []bem.Polar
	lines    *table.Lines // the blade's, for its report
	read     map[string]bem.Polar
}

func (sh *shelf) find(s station) (bem.Polar, error) {
	if len(sh.given) == 1 {
		sh.lines.Notef("one polar serves every section")
		return sh.given[0], nil
	}
	if len(sh.given) > 1 {
		n, err := strconv.Atoi(s.polar)
		if err != nil || n < 1 || n > len(sh.given) {
			return bem.Polar{}, table.Errorf(ErrFormat, s.line, "", "polar %s is not a number from 1 to %d, the count of those given", table.Quote(s.polar), len(sh.given))
		}
		return sh.given[n-1], nil
	}

	if p, ok := sh.read[s.polar]; ok {
		return p, nil
	}
	if len(sh.read) == maxPolarFiles {
		return bem.Polar{}, table.Errorf(ErrLimit, s.line, "", "the blade names more than the limit of %d polar files", maxPolarFiles)
	}
	p, err := sh.open(s.polar)
	if err != nil {
		return bem.Polar{}, table.Errorf(err, s.line, "", "polar %s: %v", table.Quote(s.polar), err)
	}
	if sh.read == nil {
		sh.read = map[string]bem.Polar{}
	}
	sh.read[s.polar] = p
	return p, nil
}

// open reads a polar whose name may have Windows's slashes, or lack its ending.
func (sh *shelf) open(name string) (bem.Polar, error) {
	relative := strings.ReplaceAll(name, `\`, "/")
	full := path.Join(sh.folder, relative)
	if path.IsAbs(relative) || strings.Contains(relative, ":") || !fs.ValidPath(full) {
		return bem.Polar{}, table.Errorf(fs.ErrInvalid, 0, "", "the path leads outside the folder being read: put the file beside the blade's")
	}
	var places []place
	for _, ending := range []string{"", ".dat", ".csv", ".txt", ".xlsx"} {
		places = append(places, place{file: full + ending})
	}
	if m := sheetPattern.FindStringSubmatch(full); m != nil {
		places = append(places, place{m[1], m[2]})
	} else if sh.workbook != "" {
		places = append(places, place{sh.workbook, name})
	}
	for _, at := range places {
		switch p, err := sh.readAt(at, name); {
		case errors.Is(err, fs.ErrNotExist):
		case at.file == sh.workbook && errors.Is(err, ErrOption):
			return p, table.Errorf(fs.ErrNotExist, 0, "", "there is no such sheet in the blade's workbook, nor such a file beside it")
		case err != nil && strings.Contains(err.Error(), "the Sheet option"):
			return p, fmt.Errorf("%w; a blade names a polar's sheet as in \"polars.xlsx#DU21\"", err)
		default:
			return p, err
		}
	}
	return bem.Polar{}, table.Errorf(fs.ErrNotExist, 0, "", "there is no such file beside the blade's")
}

// A place is where a polar may be.
type place struct{ file, sheet string }

var sheetPattern = regexp.MustCompile(`(?i)^(.*\.xlsx)#(.+)$`)

// readAt reads a polar, and adds its report to the blade's under its name.
func (sh *shelf) readAt(at place, name string) (bem.Polar, error) {
	f, err := sh.fsys.Open(at.file)
	if err != nil {
		return bem.Polar{}, bare(err)
	}
	defer f.Close() //nolint:errcheck // it is only read
	p, report, err := table.Open(f, maxBytes, at.sheet, readPolar)
	for _, note := range report.Notes {
		sh.lines.Notef("%s: %s", name, note)
	}
	for _, drop := range report.Dropped {
		sh.lines.Drop(drop.Reason+" in "+name, drop.Count)
	}
	for _, c := range report.Cautions {
		sh.lines.Cautionf(c.Code, "%s: %s", name, c.Text)
	}
	for _, unused := range report.Unused {
		leave(sh.lines, unused+" of the polars")
	}
	return p, err
}

// extend makes the polars of a valid blade whole.
func (sh *shelf) extend(blade bem.Blade, stations []station) error {
	aspect := (blade.TipRadius - blade.HubRadius) / blade.MeanChord()
	whole := map[string]bem.Polar{}
	for i, s := range stations {
		p := &blade.Sections[i].Polar
		least, greatest := p.Range()
		if least == -180 && greatest == 180 {
			continue
		}
		name := "polar " + table.Quote(s.polar)
		if len(sh.given) == 1 {
			name, s.polar = "the polar", ""
		}
		if _, ok := whole[s.polar]; !ok {
			extended, err := p.Extend(aspect)
			if err != nil {
				return invalid(s.line, err)
			}
			whole[s.polar] = extended
			sh.lines.Notef("%s covers %g to %g degrees, and is extended by Viterna's method", name, least, greatest)
		}
		*p = whole[s.polar]
	}
	return nil
}

// bare drops the path from an error whose message will name the file anyway.
func bare(err error) error {
	if located, ok := errors.AsType[*fs.PathError](err); ok {
		return located.Err
	}
	return err
}
