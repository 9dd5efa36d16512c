package record

import (
	"bytes"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// A stamp is a date, a time of day, or both, as a cell gives them.
type stamp struct {
	fields [3]int // year, month and day; or as written, if open
	dated  bool
	open   bool // the order of the fields is yet to be settled
	short  bool // and no field is a year of four digits

	timed  bool
	clock  time.Duration // since midnight
	zoned  bool
	offset time.Duration // east of UTC
}

// A stampParser holds the parts of a cell met so far.
type stampParser struct {
	stamp
	text          []byte
	numbers, size [6]int
	count         int
	month         int // from its name
}

// parseStamp reads a date and time in any common form, without allocating.
func parseStamp(cell []byte) (stamp, bool) {
	if s, ok := parseISO(cell); ok {
		return s, true
	}
	p := stampParser{text: cell}
	for len(p.text) > 0 {
		ok := true
		switch c := p.text[0]; {
		case c-'0' <= 9:
			ok = p.number()
		case (c == '+' || c == '-') && (p.timed && p.count+min(p.month, 1) != 2 || p.zoned):
			ok = p.zone()
		case strings.IndexByte(" -/.,:_()", c) >= 0:
			p.text = p.text[1:]
		case bytes.HasPrefix(p.text, []byte("\u202f")), bytes.HasPrefix(p.text, []byte("\u00a0")):
			_, size := utf8.DecodeRune(p.text)
			p.text = p.text[size:]
		default:
			ok = p.word()
		}
		if !ok {
			return stamp{}, false
		}
	}
	ok := p.finish()
	return p.stamp, ok
}

// parseISO is the short cut for 2006-01-02 15:04, with or without seconds.
func parseISO(b []byte) (stamp, bool) {
	if len(b) != 16 && (len(b) != 19 || b[16] != ':') || b[4] != '-' || b[7] != '-' || b[10] != ' ' && b[10] != 'T' || b[13] != ':' {
		return stamp{}, false
	}
	ok := true
	two := func(i int) int {
		high, low := b[i]-'0', b[i+1]-'0'
		ok = ok && high <= 9 && low <= 9
		return int(high)*10 + int(low)
	}
	s, seconds := stamp{fields: [3]int{two(0)*100 + two(2), two(5), two(8)}, dated: true}, 0
	if len(b) == 19 {
		seconds = two(17)
	}
	valid := s.setClock(two(11), two(14), seconds)
	return s, ok && valid
}

func (s *stamp) setClock(hour, minute, second int) bool {
	s.timed, s.clock = true, time.Duration(hour*3600+minute*60+second)*time.Second
	return hour <= 24 && minute < 60 && second <= 60 && (hour < 24 || minute+second == 0)
}

// digits consumes a run of up to 18 digits.
func (p *stampParser) digits() (value, size int64) {
	for len(p.text) > 0 && p.text[0]-'0' <= 9 && size < 18 {
		value, size, p.text = value*10+int64(p.text[0]-'0'), size+1, p.text[1:]
	}
	return value, size
}

// before consumes a mark if it is one of the given ones and a digit follows it.
func (p *stampParser) before(marks string) bool {
	if len(p.text) < 2 || p.text[1]-'0' > 9 || strings.IndexByte(marks, p.text[0]) < 0 {
		return false
	}
	p.text = p.text[1:]
	return true
}

func (p *stampParser) push(value, size int64) bool {
	if p.count == len(p.numbers) || size > 4 {
		return false
	}
	p.numbers[p.count], p.size[p.count] = int(value), int(size)
	p.count++
	return true
}

func (p *stampParser) number() bool {
	value, size := p.digits()
	switch {
	case size <= 2 && !p.timed && p.before(":hH"):
		minute, n := p.digits()
		second, m := int64(0), int64(0)
		if p.before(":") {
			second, m = p.digits()
		}
		ok := n <= 2 && m <= 2 && p.setClock(int(value), int(minute), int(second))
		if m > 0 && p.before(".,") {
			fraction, n := p.digits()
			for ; n < 18; n++ {
				fraction *= 10
			}
			p.clock += time.Duration(fraction / 1e9)
		}
		return ok
	case p.count == 0 && size >= 6 && size <= 14 && size%2 == 0: // 20060102150405, or its start
		return p.unpack(value, size, 4)
	case p.count == 3 && (size == 4 || size == 6):
		return p.unpack(value, size, 2)
	}
	return p.push(value, size)
}

// unpack cuts a run of digits into a first field of the given size, then pairs.
func (p *stampParser) unpack(value, size, first int64) bool {
	scale := int64(1)
	for range size - first {
		scale *= 10
	}
	for ; scale > 0; value, scale, first = value%scale, scale/100, 2 {
		if !p.push(value/scale, first) {
			return false
		}
	}
	return true
}

func (p *stampParser) zone() bool {
	sign := time.Duration(',' - int(p.text[0])) // '+' and '-' lie on either side of ','
	p.text = p.text[1:]
	hours, size := p.digits()
	minutes := int64(0)
	if size > 2 {
		hours, minutes = hours/100, hours%100
	} else if p.before(":") {
		minutes, _ = p.digits()
	}
	p.zoned, p.offset = true, sign*time.Duration(hours*60+minutes)*time.Minute
	return size > 0 && hours <= 14 && minutes < 60
}

func (p *stampParser) word() bool {
	var buffer [16]byte
	word := buffer[:0]
	for len(p.text) > 0 && len(word) < len(buffer) {
		c := p.text[0]
		if c < 0x80 {
			c |= 0x20
		}
		if c < 0x80 && (c < 'a' || c > 'z' || p.text[0] < 'A') {
			break
		}
		word, p.text = append(word, c), p.text[1:]
		if len(word) == 1 && (c == 'a' || c == 'p') && len(p.text) > 1 && p.text[0] == '.' && p.text[1]|0x20 == 'm' {
			p.text = p.text[1:] // a.m.
		}
	}
	if len(word) == 0 || len(word) == len(buffer) {
		return false
	}
	w, ok := dateWords[string(word)]
	if !ok { // accents, and the narrow space before PM
		w, ok = dateWords[table.Key(string(word))]
	}
	switch w.kind {
	case monthWord:
		p.month = w.value
	case zoneWord:
		if !p.timed && p.count == 1 && p.size[0] == 4 && p.month == 0 { // 0600 UTC
			p.count, ok = 0, p.setClock(p.numbers[0]/100, p.numbers[0]%100, 0)
		}
		if !p.zoned {
			p.zoned, p.offset = true, time.Duration(w.value)*time.Hour
		}
	case hourWord, halfWord:
		if !p.timed && p.count > 0 { // 3 PM, 15h
			p.count--
			ok = p.setClock(p.numbers[p.count], 0, 0)
		}
		if w.kind == halfWord && p.clock < 13*time.Hour {
			p.clock = p.clock%(12*time.Hour) + time.Duration(w.value)*time.Hour
		}
	}
	return ok
}

// finish makes a date of the numbers; those after it are a time of day.
func (p *stampParser) finish() bool {
	n, size, used := p.numbers, p.size, 3
	switch named := p.month > 0; {
	case p.count == 0:
		return p.timed && !named
	case named && p.count == 1:
		p.fields, used = [3]int{n[0], p.month, 1}, 1
		if size[0] != 4 {
			return false
		}
	case named && size[0] == 4:
		p.fields, used = [3]int{n[0], p.month, n[1]}, 2
	case named:
		p.fields, used = [3]int{fullYear(n[1]), p.month, n[0]}, 2
	case p.count == 2 && size[0] == 4:
		p.fields, used = [3]int{n[0], n[1], 1}, 2
	case p.count == 2 && size[1] == 4:
		p.fields, used = [3]int{n[1], n[0], 1}, 2
	case p.count < 3 || size[0] == 3 || size[2] == 3 || size[0] < 4 && size[2] == 1:
		return false
	default:
		p.fields, p.open, p.short = [3]int(n[:3]), size[0] < 4, size[2] < 4
	}
	p.dated = true
	if p.count == used {
		return true
	}
	var hms [3]int
	copy(hms[:], n[used:p.count])
	return !p.timed && p.setClock(hms[0], hms[1], hms[2])
}
