package bemfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// setting returns the value on a line of AeroDyn 15, such as "200 NumAlf", if it
// has that name.
func setting(line, name string) (float64, bool) {
	values, rest := numbers(line)
	if len(values) != 1 || len(rest) == 0 || !strings.EqualFold(rest[0], name) {
		return 0, false
	}
	return values[0], true
}

func isAeroDyn15(line string) bool {
	_, tables := setting(line, "NumTabs")
	_, rows := setting(line, "NumAlf")
	return tables || rows
}

// readAeroDyn15 reads the rows that each NumAlf counts, at the Re before it.
func readAeroDyn15(l *table.Lines) ([]sheet, error) {
	l.Report.Format = "AeroDyn 15 polar"
	var (
		sheets []sheet
		s      sheet
	)
	tables := 1.0
	for float64(len(sheets)) < tables && l.Scan() {
		line := l.Text()
		if v, ok := setting(line, "NumTabs"); ok {
			tables = v
		} else if v, ok := setting(line, "Re"); ok {
			s.Reynolds = wholeReynolds(v)
		} else if rows, ok := setting(line, "NumAlf"); ok {
			if err := counted(l, rows, "NumAlf", func() error { return s.addRow(l) }); err != nil {
				return nil, err
			}
			s.leaveColumns(l)
			sheets, s = append(sheets, s), sheet{}
		} else if _, words := numbers(line); len(words) > 0 && len(fields(line)) == 2 {
			leave(l, words[len(words)-1])
		}
	}
	return sheets, checkTables(l, len(sheets), tables)
}

// counted calls read at each of the coming n lines that are not blank or comments.
func counted(l *table.Lines, n float64, name string, read func() error) error {
	for rows := 0.0; rows < n; {
		if !l.Scan() {
			return cmp.Or(l.Err(), l.Errorf(ErrFormat, "the file ends after %g of the %g rows that %s promises", rows, n, name))
		}
		if len(fields(l.Text())) > 0 {
			if err := read(); err != nil {
				return err
			}
			rows++
		}
	}
	for _, line := range l.Peek(1) {
		if values, _ := numbers(line); len(values) >= 3 {
			l.Notef("the rows from line %d on are beyond the %g that %s counts, and are left out", l.Line()+1, n, name)
		}
	}
	return nil
}

func checkTables(l *table.Lines, found int, promised float64) error {
	if l.Err() == nil && (found == 0 || float64(found) < promised) {
		return l.Errorf(ErrFormat, "the file ends after %d of its %g tables", found, promised)
	}
	return l.Err()
}

// isAeroDyn13 tells the line "1 Number of airfoil tables in this file".
func isAeroDyn13(line string) bool {
	values, rest := numbers(line)
	label := table.Key(strings.Join(rest[:min(len(rest), 6)], " "))
	return len(values) == 1 && strings.HasPrefix(label, "numberof") && strings.Contains(label, "table")
}

// readAeroDyn13 reads tables that each have lines of one labelled value, then
// rows, then "EOT" or the end of the file.
func readAeroDyn13(l *table.Lines) ([]sheet, error) {
	l.Report.Format = "AeroDyn 13 polar"
	l.Skip(slices.IndexFunc(l.Peek(headLines), isAeroDyn13))
	l.Scan()
	values, _ := numbers(l.Text())
	tables := values[0]

	var (
		sheets []sheet
		s      sheet
	)
	for float64(len(sheets)) < tables && l.Scan() {
		values, rest := numbers(l.Text())
		switch {
		case len(values)+len(rest) == 0:
		case len(values) == 0 && strings.EqualFold(rest[0], "EOT"):
			s.leaveColumns(l)
			sheets, s = append(sheets, s), sheet{}
		case len(s.lines) > 0 || len(values) >= 3 && len(rest) == 0:
			if err := s.addRow(l); err != nil {
				return nil, err
			}
		case len(values) > 1 && tables > 1 && len(sheets) == 0:
			return nil, l.Errorf(ErrAmbiguous, "the %g tables stand side by side, and may differ in Reynolds number or in flap angle: save the one that you want alone", tables)
		case len(values) == 1 && strings.Contains(table.Key(strings.Join(rest, " ")), "reynolds"):
			s.Reynolds = wholeReynolds(values[0])
		case len(values) == 1:
			leave(l, strings.Join(rest, " "))
		}
	}
	// The oldest files have no EOT. Theirs is whole if it ends as it starts.
	if n := len(s.Angles); n > 0 && l.Err() == nil {
		if s.Angles[0] == -180 && s.Angles[n-1] < 170 {
			return nil, l.Errorf(ErrFormat, "the table stops at %g degrees, with no EOT: the file is truncated", s.Angles[n-1])
		}
		s.leaveColumns(l)
		sheets = append(sheets, s)
	}
	return sheets, checkTables(l, len(sheets), tables)
}

func isAeroDynBlade(line string) bool {
	_, ok := setting(line, "NumBlNds")
	return ok
}

// readAeroDynBlade reads the nodes of an AeroDyn 15 blade, with the distance from
// the root in place of the radius.
func readAeroDynBlade(l *table.Lines) ([]station, error) {
	l.Report.Format = "AeroDyn 15 blade"
	l.Skip(slices.IndexFunc(l.Peek(headLines), isAeroDynBlade))
	l.Scan()
	nodes, _ := setting(l.Text(), "NumBlNds")
	for _, line := range l.Peek(4) { // the headings and their units
		if values, _ := numbers(line); len(values) > 0 {
			break
		}
		if headings := fields(line); len(headings) >= 7 && strings.EqualFold(headings[0], "BlSpn") {
			l.Leave(slices.Concat(headings[1:4], headings[7:])...)
		}
		l.Skip(1)
	}
	var stations []station
	err := counted(l, nodes, "NumBlNds", func() error {
		v, _ := numbers(l.Text())
		if len(v) < 7 {
			return l.Errorf(ErrFormat, "the row starts with %d numbers, not the 7 from BlSpn to BlAFID: fill it in, or fetch the file again if it is truncated", len(v))
		}
		if v[1] != 0 || v[2] != 0 || v[3] != 0 {
			l.Notef("the blade's prebend and sweep are left out")
		}
		l.Report.Rows++
		stations = append(stations, station{line: l.Line(), radius: v[0], twist: v[4], chord: v[5], polar: table.FormatFloat(v[6])})
		return nil
	})
	if err == nil && len(stations) == 0 {
		err = l.Errorf(ErrFormat, "the blade has no nodes")
	}
	return stations, err
}
