package main

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// lane names the variable of a vector loop.
const lane = "l"

var sizes = types.SizesFor("gc", "amd64")

func isIntType(t types.Type) bool {
	b, ok := t.Underlying().(*types.Basic)
	return ok && (b.Kind() == types.Int || b.Kind() == types.Uint16 || b.Kind() == types.UntypedInt)
}

func isVectorType(t types.Type) bool {
	_, ok := t.Underlying().(*types.Basic)
	return ok && !isIntType(t)
}

func (c *compiler) isInt(e ast.Expr) bool    { return isIntType(c.info.TypeOf(e)) }
func (c *compiler) isVector(e ast.Expr) bool { return isVectorType(c.info.TypeOf(e)) }

// byLane reports whether e is an element indexed by the vector loop's variable.
func byLane(e ast.Expr) bool {
	index, ok := e.(*ast.IndexExpr)
	return ok && types.ExprString(index.Index) == lane
}

// integer returns an int as a constant, a register or a place in memory.
func (c *compiler) integer(e ast.Expr) operand.Op {
	if v := c.info.Types[e].Value; v != nil {
		n, _ := constant.Int64Val(v)
		return operand.I32(n)
	}
	switch e := e.(type) {
	case *ast.Ident:
		return c.variables[c.info.Uses[e]].op
	case *ast.CallExpr:
		return c.call(e)[0].op
	case *ast.BinaryExpr:
		sign := map[token.Token]int{token.ADD: 1, token.SUB: -1}[e.Op]
		if n, ok := c.integer(e.Y).(operand.I32); ok && sign != 0 {
			return lea(operand.Mem{Base: c.inGP(c.integer(e.X)), Disp: sign * int(n)})
		}
	}
	if sizes.Sizeof(c.info.TypeOf(e)) == 2 {
		r := build.GP64()
		build.MOVWQZX(c.address(e), r)
		return r
	}
	return c.address(e)
}

// pointer returns a pointer, or the start of a slice.
func (c *compiler) pointer(e ast.Expr) reg.Register {
	switch e := e.(type) {
	case *ast.Ident:
		return c.variables[c.info.Uses[e]].op.(reg.Register)
	case *ast.UnaryExpr:
		if e.Op != token.AND {
			c.refuse(e)
		}
		return lea(c.address(e.X))
	case *ast.CallExpr:
		return c.call(e)[0].op.(reg.Register)
	}
	return c.inGP(c.address(e))
}

// target returns the place of the array in the expression &array.
func (c *compiler) target(e ast.Expr) operand.Mem { return c.address(e.(*ast.UnaryExpr).X) }

func lea(m operand.Mem) reg.Register {
	if m.Index == nil && m.Disp == 0 && m.Symbol.Name == "" {
		return m.Base
	}
	r := build.GP64()
	build.LEAQ(m, r)
	return r
}

func global(name string) operand.Mem {
	return operand.Mem{Base: lea(operand.NewDataAddr(operand.Symbol{Name: "·" + name}, 0))}
}

// contents returns the place and type of what e holds or points to.
func (c *compiler) contents(e ast.Expr) (operand.Mem, types.Type) {
	switch t := c.info.TypeOf(e).Underlying().(type) {
	case *types.Pointer:
		return operand.Mem{Base: c.pointer(e)}, t.Elem().Underlying()
	case *types.Slice:
		return operand.Mem{Base: c.pointer(e)}, t
	default:
		return c.address(e), t
	}
}

// address returns the place of a field, an element or a package-level variable.
func (c *compiler) address(e ast.Expr) operand.Mem {
	switch e := e.(type) {
	case *ast.Ident:
		return global(e.Name)
	case *ast.SelectorExpr:
		m, t := c.contents(e.X)
		fields := slices.Collect(t.(*types.Struct).Fields())
		i := slices.IndexFunc(fields, func(f *types.Var) bool { return f.Name() == e.Sel.Name })
		return m.Offset(int(sizes.Offsetsof(fields)[i]))
	case *ast.IndexExpr:
		m, _ := c.contents(e.X)
		if m.Index != nil {
			m = operand.Mem{Base: lea(m)}
		}
		size, i := sizes.Sizeof(c.info.TypeOf(e)), c.integer(e.Index)
		if n, ok := i.(operand.I32); ok {
			return m.Offset(int(size) * int(n))
		}
		if size <= 8 {
			return m.Idx(c.inGP(i), uint8(size))
		}
		offset := build.GP64()
		build.IMUL3Q(operand.U32(size), i, offset)
		return m.Idx(offset, 1)
	}
	c.refuse(e)
	return operand.Mem{}
}
