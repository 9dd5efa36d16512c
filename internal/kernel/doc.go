// Package kernel holds the library's vector loops.
//
// Each loop is written once, as plain Go, in a file named *_twin.go. The
// module in the folder gen compiles that source to AVX2 and AVX-512 assembly,
// and writes a function that picks among the three at run time. The Go twin
// serves other processors and the build tag purego. The three agree to
// 1e-9, not to the bit.
//
// A vector loop runs on to the next multiple of eight, so every array that it
// touches has room for that, and holds harmless values there.
package kernel

//go:generate go run -C gen . -out ../kernel_amd64.s

// An instructionSet is one of the forms in which the loops exist.
type instructionSet int

const (
	pureGo instructionSet = iota
	avx2
	avx512
)

// chosen is fixed at start-up. Only tests change it.
var chosen = detect()

// Step returns the number of lanes that a loop takes at a time on this processor.
func Step() int { return [...]int{pureGo: 1, avx2: 4, avx512: 8}[chosen] }
