// Command gen compiles the Go loops of package kernel to AVX2 and AVX-512
// assembly with avo, and writes the functions that choose among them.
//
// It reads the files *_twin.go of the folder above, and takes each function
// marked
//
//	//kernel:vector Name
//
// Such a function has no results, and takes pointers and slices. It is written
// in a small part of Go:
//
//   - Statements are assignments, "for i := range n", "for i := m; i < n; i++", and
//     "for k := n; k > m; k--" or the same with >=, which run at least once.
//   - A loop whose variable is named l runs a vector at a time. Whatever is
//     indexed by l is a vector, and every other float64 or uint64 is repeated
//     across one. An int or a uint16 is always a scalar, as is any index, and
//     only a constant can be added to it or taken from it.
//   - Such a loop can step by "l += Width" if only the arguments of keepInCone use l.
//     Nothing else takes a float32, and only a repeated value can be converted to one.
//   - Calls are inlined, so a callee returns only at its end. A function f is
//     replaced by fVector where there is one. intrinsic_twin.go and math's Sqrt,
//     Abs, Float64bits and Float64frombits become instructions, as does int of
//     a uint16, or of a float64 in memory.
//
// Nothing is spilled: a loop that needs over 16 vector registers is an error.
package main

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/pass"
)

const (
	folder    = ".."
	directive = "//kernel:vector "
)

// A program is the type-checked source of the twins.
type program struct {
	fset      *token.FileSet
	info      *types.Info
	functions map[string]*ast.FuncDecl
	kernels   []kernel
}

// A kernel is a marked function, and the name by which it is called.
type kernel struct {
	name string
	twin *ast.FuncDecl
}

// stem is the start of the names of a kernel's three forms.
func (k kernel) stem() string { return strings.TrimSuffix(k.twin.Name.Name, "Go") }

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal("gen: ", err)
	}
}

func run() error {
	p, err := load()
	if err != nil {
		return err
	}
	build.ConstraintExpr("!purego")
	constants := newPool()
	for _, k := range p.kernels {
		for _, set := range instructionSets {
			c := compiler{program: p, instructionSet: set, constants: constants}
			c.function(k)
		}
	}
	constants.emit()
	pass.Compile = pass.Concat(dropCopies, pass.Compile, findJumps, pass.FunctionPass(hoist))
	build.Generate()
	if err := checkRegisters(); err != nil {
		return err
	}
	return p.writeDispatch()
}

func load() (*program, error) {
	paths, err := filepath.Glob(filepath.Join(folder, "*_twin.go"))
	if err != nil {
		return nil, err
	}
	p := &program{fset: token.NewFileSet(), functions: map[string]*ast.FuncDecl{}, info: &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{},
		Defs:  map[*ast.Ident]types.Object{},
		Uses:  map[*ast.Ident]types.Object{},
	}}
	var files []*ast.File
	for _, path := range paths {
		file, err := parser.ParseFile(p.fset, path, nil, parser.ParseComments)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
		for _, decl := range file.Decls {
			if f, ok := decl.(*ast.FuncDecl); ok {
				p.add(f)
			}
		}
	}
	config := types.Config{Importer: importer.ForCompiler(p.fset, "source", nil), Sizes: sizes}
	_, err = config.Check("kernel", p.fset, files, p.info)
	return p, err
}

func (p *program) add(f *ast.FuncDecl) {
	p.functions[f.Name.Name] = f
	if f.Doc == nil {
		return
	}
	for _, line := range f.Doc.List {
		if name, ok := strings.CutPrefix(line.Text, directive); ok {
			p.kernels = append(p.kernels, kernel{name, f})
		}
	}
}

// checkRegisters refuses Y16 to Y31, which avo hands out when it runs short but
// which exist only with AVX-512.
func checkRegisters() error {
	text, err := os.ReadFile(filepath.Join(folder, "kernel_amd64.s"))
	if err != nil {
		return err
	}
	high := regexp.MustCompile(`\b[XY](1[6-9]|[23]\d)\b`)
	for _, function := range strings.Split(string(text), "TEXT ·")[1:] {
		if name, _, _ := strings.Cut(function, "("); high.MatchString(function) {
			return fmt.Errorf("%s needs more than 16 vector registers", name)
		}
	}
	return nil
}
