package kernel

import (
	"fmt"
	"testing"
)

// BenchmarkGauss reports the time for one rotor in 24 flow cases.
func BenchmarkGauss(b *testing.B) {
	defer func() { chosen = detect() }()
	for set := range detect() + 1 {
		for _, rotors := range []int{7, 100} {
			b.Run(fmt.Sprint(setNames[set], "/", rotors), func(b *testing.B) {
				chosen = set
				c := newScene(1, 24, rotors, 1)
				c.gauss()
				for b.Loop() {
					Gauss(c.front, c.batch, c.sums)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*rotors), "ns/rotor")
			})
		}
	}
}
