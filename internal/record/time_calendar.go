package record

import (
	"strings"
	"time"
)

func fullYear(year int) int {
	switch {
	case year < 50:
		return 2000 + year
	case year < 100:
		return 1900 + year
	}
	return year
}

// epochDay returns the days from 1970 to a date, and whether the date exists.
func epochDay(year, month, day int) (int64, bool) {
	if year < 1700 || year > 2200 || month < 1 || month > 12 || day < 1 {
		return 0, false
	}
	length := 30 + (month+month/8)%2
	if month == 2 {
		if length = 28; year%4 == 0 && (year%100 != 0 || year%400 == 0) {
			length = 29
		}
	}
	// Counting from March puts the leap day last.
	if month -= 3; month < 0 {
		year, month = year-1, month+12
	}
	return int64(365*year + year/4 - year/100 + year/400 + (153*month+2)/5 + day - 719469), day <= length
}

type wordKind int

const (
	idleWord wordKind = iota
	monthWord
	zoneWord
	halfWord
	hourWord
)

type dateWord struct {
	kind  wordKind
	value int
}

var dateWords = func() map[string]dateWord {
	words := map[string]dateWord{}
	add := func(kind wordKind, value int, list string) {
		for word := range strings.FieldsSeq(list) {
			words[word] = dateWord{kind, value}
		}
	}
	add(idleWord, 0, `t st nd rd th er at a um of le lst lt local mon tue tues wed thu thur thurs fri sat sun
		monday tuesday wednesday thursday friday saturday sunday lun mer jeu ven sam dim lundi mardi mercredi jeudi vendredi samedi dimanche
		mo di mi do fr sa so montag dienstag mittwoch donnerstag freitag samstag sonntag`)
	for i, list := range []string{
		"jan january janv janvier januar", "feb february fev fevr fevrier februar", "mar march mars marz maerz mrz", "apr april avr avril",
		"may mai", "jun june juin juni", "jul july juil juill juillet juli", "aug august aou aout",
		"sep sept september septembre", "oct october octobre okt oktober", "nov november novembre", "dec december decembre dez dezember",
	} {
		add(monthWord, i+1, list)
	}
	for hours, list := range map[int]string{
		0: "z utc ut tu gmt wet", 1: "cet mez bst west", 2: "cest mesz eet", 3: "eest",
		-4: "edt", -5: "est cdt", -6: "cst mdt", -7: "mst pdt", -8: "pst",
	} {
		add(zoneWord, hours, list)
	}
	add(halfWord, 0, "am")
	add(halfWord, 12, "pm")
	add(hourWord, 0, "h uhr")
	return words
}()

// asTypicalYear moves times into one year if they run through the calendar
// once, but jump between years at the ends of months.
func asTypicalYear(times []time.Time) (year int, ok bool) {
	if len(times) < 2 || len(times) > 366*24*60 {
		return 0, false
	}
	for _, year := range []int{commonYear, commonYear - 1} {
		moved := func(i int) time.Time {
			t := times[i].AddDate(year-times[i].Year(), 0, 0)
			if i == len(times)-1 && t.YearDay() == 1 && times[i-1].Month() == time.December { // 31 December, 24:00
				return t.AddDate(1, 0, 0)
			}
			return t
		}
		jumps, rising := 0, true
		for i := 1; i < len(times) && rising; i++ {
			if gap := times[i].Sub(times[i-1]).Abs(); gap > 300*24*time.Hour {
				step := moved(i).Sub(moved(i - 1))
				jumps, rising = jumps+1, step > 0 && step <= 25*time.Hour
			}
		}
		for i := 1; i < len(times) && rising && jumps > 0; i++ {
			rising = moved(i).After(moved(i - 1))
		}
		if rising && jumps > 0 {
			for i := len(times) - 1; i >= 0; i-- {
				times[i] = moved(i)
			}
			return year, true
		}
	}
	return 0, false
}
