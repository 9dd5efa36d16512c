package main

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A pool holds the constants, each repeated across an AVX2 vector so that it
// can be an operand in memory.
type pool struct {
	index map[uint64]int
	bits  []uint64
}

const poolName, entrySize = "constants", 32

func newPool() *pool { return &pool{index: map[uint64]int{}} }

func (p *pool) get(bits uint64) value {
	if _, ok := p.index[bits]; !ok {
		p.index[bits] = len(p.bits)
		p.bits = append(p.bits, bits)
	}
	return value{op: operand.NewDataAddr(operand.NewStaticSymbol(poolName), entrySize*p.index[bits])}
}

func (p *pool) emit() {
	build.GLOBL(poolName, build.RODATA|build.NOPTR)
	for i, bits := range p.bits {
		for offset := 0; offset < entrySize; offset += 8 {
			build.DATA(entrySize*i+offset, operand.U64(bits))
		}
	}
}

// constant returns bits in every element. The linker aligns data to 32 bytes
// only, so AVX-512 broadcasts them, where a whole load might span two cache lines.
func (c *compiler) constant(bits uint64) value {
	v := c.constants.get(bits)
	if c.width == 8 {
		r := c.newVector()
		build.VBROADCASTSD(v.op, r)
		return value{r, true}
	}
	return v
}

func (c *compiler) newVector() reg.VecVirtual {
	if c.width == 8 {
		return build.ZMM()
	}
	return build.YMM()
}

// own returns v in a register that may be overwritten.
func (c *compiler) own(v value) reg.VecVirtual {
	if v.fresh {
		return v.op.(reg.VecVirtual)
	}
	r := c.newVector()
	build.VMOVUPD(v.op, r)
	return r
}

func (c *compiler) inRegister(v value) reg.VecVirtual {
	if r, ok := v.op.(reg.VecVirtual); ok {
		return r
	}
	return c.own(v)
}

// vector evaluates a float64 or uint64 expression.
func (c *compiler) vector(e ast.Expr) value {
	if v := c.info.Types[e].Value; v != nil {
		if c.isBits(e) {
			bits, _ := constant.Uint64Val(constant.ToInt(v))
			return c.constant(bits)
		}
		f, _ := constant.Float64Val(v)
		return c.constant(math.Float64bits(f))
	}
	switch e := e.(type) {
	case *ast.ParenExpr:
		return c.vector(e.X)
	case *ast.Ident:
		return c.variables[c.info.Uses[e]]
	case *ast.CallExpr:
		return c.call(e)[0]
	case *ast.BinaryExpr:
		return c.arithmetic(e)
	case *ast.UnaryExpr:
		if e.Op != token.SUB {
			return c.refuse(e)
		}
		return c.apply(build.VXORPD, c.vector(e.X), c.constant(1<<63))
	}
	if byLane(e) {
		return value{op: c.address(e)}
	}
	r := c.newVector()
	build.VBROADCASTSD(c.address(e), r)
	return value{r, true}
}

func (c *compiler) isBits(e ast.Expr) bool {
	return types.Identical(c.info.TypeOf(e), types.Typ[types.Uint64])
}

type instruction func(...operand.Op)

// apply emits a ∘ b. Only b can stay in memory.
func (c *compiler) apply(op instruction, a, b value) value {
	r := c.newVector()
	op(b.op, c.inRegister(a), r)
	return value{r, true}
}

var (
	floatInstructions = map[token.Token]instruction{
		token.ADD: build.VADDPD, token.SUB: build.VSUBPD, token.MUL: build.VMULPD, token.QUO: build.VDIVPD,
	}
	bitInstructions = map[token.Token]instruction{
		token.ADD: build.VPADDQ, token.SUB: build.VPSUBQ, token.AND: build.VANDPD, token.OR: build.VORPD,
		token.XOR: build.VXORPD, token.SHL: build.VPSLLQ, token.SHR: build.VPSRLQ,
	}
)

func (c *compiler) arithmetic(e *ast.BinaryExpr) value {
	op := floatInstructions[e.Op]
	if c.isBits(e.X) {
		op = bitInstructions[e.Op]
	}
	switch {
	case op == nil:
		return c.refuse(e)
	case e.Op == token.SHL || e.Op == token.SHR:
		n, _ := constant.Uint64Val(c.info.Types[e.Y].Value)
		return c.apply(op, c.vector(e.X), value{op: operand.U8(n)})
	case e.Op == token.ADD && c.product(e.Y) != nil:
		return c.fuse(build.VFMADD213PD, build.VFMADD231PD, c.product(e.Y), e.X)
	case e.Op == token.ADD && c.product(e.X) != nil:
		return c.fuse(build.VFMADD213PD, build.VFMADD231PD, c.product(e.X), e.Y)
	case e.Op == token.SUB && c.product(e.Y) != nil:
		return c.fuse(build.VFNMADD213PD, build.VFNMADD231PD, c.product(e.Y), e.X)
	case e.Op == token.SUB && c.product(e.X) != nil:
		return c.fuse(build.VFMSUB213PD, build.VFMSUB231PD, c.product(e.X), e.Y)
	}
	a, b := c.vector(e.X), c.vector(e.Y)
	if operand.IsMem(a.op) && (e.Op == token.ADD || e.Op == token.MUL) {
		a, b = b, a
	}
	return c.apply(op, a, b)
}

// product returns e if it is a multiplication done at run time.
func (c *compiler) product(e ast.Expr) *ast.BinaryExpr {
	if b, ok := ast.Unparen(e).(*ast.BinaryExpr); ok && b.Op == token.MUL && c.info.Types[e].Value == nil {
		return b
	}
	return nil
}

// fuse emits a multiply-add, in the form that overwrites a factor or the term.
func (c *compiler) fuse(intoFactor, intoTerm instruction, product *ast.BinaryExpr, addend ast.Expr) value {
	a, b := c.vector(product.X), c.vector(product.Y)
	term := c.vector(addend)
	if !a.fresh && (b.fresh || operand.IsMem(a.op)) {
		a, b = b, a
	}
	if a.fresh && !operand.IsMem(b.op) {
		intoFactor(term.op, b.op, a.op)
		return a
	}
	r := c.own(term)
	intoTerm(b.op, c.inRegister(a), r)
	return value{r, true}
}
