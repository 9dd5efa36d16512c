package xlsx

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A format is what a cell's number format says of its meaning. How it rounds
// the number for display does not matter.
type format struct {
	kind   kind
	fine   bool // a time shows fractions of a second
	digits int  // a whole number has zeros before it up to this width, as the time 0010 does
}

type kind int

const (
	plain kind = iota
	percent
	date
	dateTime
	clock   // a time of day
	elapsed // hours that may pass 24
)

// builtIn returns a format that a workbook only numbers (ECMA-376 part 1,
// 18.8.30), with those of East Asian and Thai editions.
func builtIn(id int) format {
	within := func(first, last int) bool { return id >= first && id <= last }
	switch {
	case within(9, 10), within(67, 68):
		return format{kind: percent}
	case id == 22, id == 77:
		return format{kind: dateTime}
	case id == 46, id == 79:
		return format{kind: elapsed}
	case within(18, 21), within(32, 33), within(45, 47), within(75, 80):
		return format{kind: clock, fine: id == 47 || id == 80}
	case within(14, 17), within(27, 36), within(50, 58), within(71, 81):
		return format{kind: date}
	}
	return format{}
}

var (
	// literals matches text that a format only displays, and its colours and conditions.
	literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm|a/p`)
	lapses   = regexp.MustCompile(`\[(h+|m+|s+)\]`)
	subsecs  = regexp.MustCompile(`s[.,]0+`)
)

// parseFormat reads a format's code, such as "dd/mm/yyyy hh:mm" or "0.0%".
func parseFormat(code string) format {
	code = strings.ToLower(code)
	if strings.Trim(code, "0") == "" {
		return format{digits: min(len(code), 15)}
	}
	bare, _, _ := strings.Cut(literals.ReplaceAllString(code, ""), ";")
	f := format{fine: subsecs.MatchString(bare)}
	bare = subsecs.ReplaceAllString(bare, "s")
	switch days, times := strings.ContainsAny(bare, "yd"), strings.ContainsAny(bare, "hs"); {
	case strings.Contains(bare, "%"):
		f.kind = percent
	case strings.ContainsAny(bare, "0#?"):
	case lapses.MatchString(code):
		f.kind = elapsed
	case days && times:
		f.kind = dateTime
	case times:
		f.kind = clock
	case days, strings.Contains(bare, "m"):
		f.kind = date
	}
	return f
}

// readFormats finds the format of each cell style.
func (b *Book) readFormats(part string) error {
	custom := map[int]format{}
	var ids []int
	parsed := 0
	err := b.optional(part, func(x *tokens) error {
		// Other lists have the same elements, for conditional and named styles.
		switch {
		case x.is("numFmts"):
			for parsed <= maxFormats && x.within("numFmts") {
				if x.opens && x.is("numFmt") {
					custom[natural(x.attribute("numFmtId"))] = parseFormat(x.text("formatCode"))
					parsed++
				}
			}
		case x.is("cellXfs"):
			for len(ids) <= maxStyles && x.within("cellXfs") {
				if x.opens && x.is("xf") {
					ids = append(ids, natural(x.attribute("numFmtId")))
				}
			}
		}
		return cmp.Or(limit(parsed, maxFormats, "number formats"), limit(len(ids), maxStyles, "styles"))
	})
	for _, id := range ids {
		f, ok := custom[id]
		if !ok {
			f = builtIn(id)
		}
		b.formats = append(b.formats, f)
	}
	return err
}

// appendNumber appends a number as its format means it, and returns its type.
func (b *Book) appendNumber(dst []byte, v float64, f format) ([]byte, Type) {
	const lastDay = 2958465 // 31 December 9999
	switch {
	case f.kind == percent:
		v, _ = strconv.ParseFloat(strconv.FormatFloat(100*v, 'e', 14, 64), 64) // without the product's rounding error
		return append(appendFloat(dst, v), '%'), Number
	case f.kind != plain && v >= 0 && v <= lastDay:
		return b.appendTime(dst, v, f)
	case f.digits > 1 && v >= 0 && v < 1e15 && v == math.Trunc(v):
		return fmt.Appendf(dst, "%0*d", f.digits, int64(v)), Number
	}
	return appendFloat(dst, v), Number
}

func appendFloat(dst []byte, v float64) []byte {
	if size := math.Abs(v); size != 0 && (size < 1e-6 || size >= 1e15) {
		return strconv.AppendFloat(dst, v, 'e', -1, 64)
	}
	return strconv.AppendFloat(dst, v, 'f', -1, 64)
}

// appendTime appends a count of days as a date or a time. A serial number
// cannot hold ten minutes exactly, so it is rounded to the second.
func (b *Book) appendTime(dst []byte, serial float64, f format) ([]byte, Type) {
	const (
		day     = 86_400_000 // ms
		leapDay = 60         // Excel counts a 29 February 1900
		recent  = 10_000     // a time's serial number below this has run past midnight, and holds no date
	)
	step, seconds := int64(1000), ""
	if f.fine {
		step, seconds = 1, ".000"
	}
	ms := step * int64(math.Round(serial*float64(day/step)))
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if b.from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	} else if ms < leapDay*day {
		epoch = epoch.AddDate(0, 0, 1)
	}
	t := time.UnixMilli(epoch.UnixMilli() + ms).UTC()
	switch {
	case f.kind == elapsed && serial < recent:
		return t.AppendFormat(fmt.Appendf(dst, "%02d", ms/(day/24)), ":04:05"+seconds), Time
	case f.kind == clock && serial < recent, ms < day && !b.from1904:
		return t.AppendFormat(dst, time.TimeOnly+seconds), Time
	case f.kind == date && ms%day == 0:
		return t.AppendFormat(dst, time.DateOnly), Date
	}
	return t.AppendFormat(dst, time.DateTime+seconds), DateTime
}
