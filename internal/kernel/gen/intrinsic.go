package main

import (
	"go/ast"
	"go/types"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// greaterThan is the predicate GT_OQ of VCMPPD.
const greaterThan = operand.U8(0x1e)

// roundDown is the mode of VROUNDPD that floors without an exception.
const roundDown = operand.U8(9)

func (c *compiler) call(e *ast.CallExpr) []value {
	name := types.ExprString(e.Fun)
	switch name {
	case "lookUp":
		return c.transpose(c.rowsAt(c.pointer(e.Args[0]), c.vector(e.Args[1])))
	case "fill":
		same := build.XMM()
		build.VPBROADCASTW(c.address(e.Args[2]), same)
		build.VMOVDQU(same, c.target(e.Args[0]).Idx(c.inGP(c.integer(e.Args[1])), 2))
		return nil
	case "pick", "pickSpan":
		rows := c.rowsOf(e.Args[0], e.Args[1], c.inGP(c.integer(e.Args[2])))
		return c.transpose(rows)[:c.info.TypeOf(e).(*types.Tuple).Len()]
	}
	if v, ok := c.intrinsic(name, e.Args); ok {
		return []value{v}
	}
	f := c.functions[name+"Vector"]
	if f == nil {
		f = c.functions[name]
	}
	if f == nil {
		c.refuse(e)
	}
	return c.inline(f, e.Args)
}

func (c *compiler) intrinsic(name string, args []ast.Expr) (value, bool) {
	arg := func(i int) value { return c.vector(args[i]) }
	switch name {
	case "math.Float64bits", "math.Float64frombits":
		return arg(0), true
	case "int":
		if c.isInt(args[0]) {
			return value{op: c.integer(args[0])}, true
		}
		r := build.GP64()
		build.VCVTTSD2SIQ(c.address(args[0]), r)
		return value{op: r}, true
	case "math.Abs":
		return c.apply(build.VANDPD, arg(0), c.constant(1<<63-1)), true
	case "math.Sqrt":
		r := c.newVector()
		build.VSQRTPD(arg(0).op, r)
		return value{r, true}, true
	case "floor":
		r := c.newVector()
		if c.width == 4 {
			build.VROUNDPD(roundDown, arg(0).op, r)
		} else {
			build.VRNDSCALEPD(roundDown, arg(0).op, r)
		}
		return value{r, true}, true
	case "lesser":
		return c.apply(build.VMINPD, arg(0), arg(1)), true
	case "greater":
		return c.apply(build.VMAXPD, arg(0), arg(1)), true
	case "above":
		return c.above(arg(0), arg(1), arg(2)), true
	case "total":
		return c.reduce(build.VADDPD, arg(0)), true
	case "largest":
		return c.reduce(build.VMAXPD, arg(0)), true
	case "smallest":
		return c.reduce(build.VMINPD, arg(0)), true
	case "keep":
		return c.keep(args, c.exceeds(arg(3), c.constant(0)), c.width), true
	case "keepInCone":
		return c.keep(args, c.inCone(c.address(args[3]), c.address(args[4]), arg(5), arg(6), arg(7)), 8), true
	case "float32":
		low, r := build.XMM(), build.YMM()
		build.VCVTPD2PSX(c.inRegister(arg(0)).AsX(), low)
		build.VBROADCASTSS(low, r)
		return value{r, true}, true
	}
	return value{}, false
}

// compare returns a > b, as a mask register in AVX-512 and a vector in AVX2.
func (c *compiler) compare(a, b value) reg.Register {
	var mask reg.Register = reg.K1
	if c.width == 4 {
		mask = c.newVector()
	}
	build.VCMPPD(greaterThan, b.op, c.inRegister(a), mask)
	return mask
}

func (c *compiler) above(a, b, v value) value {
	mask := c.compare(a, b)
	if c.width == 4 {
		return c.apply(build.VANDPD, value{op: mask}, v)
	}
	r := c.newVector()
	build.VMOVUPD_Z(v.op, mask, r)
	return value{r, true}
}

// reduce combines the elements of v, and leaves the result in all of them.
func (c *compiler) reduce(op instruction, v value) value {
	with := func(shuffle func(from, to reg.VecVirtual)) {
		other := c.newVector()
		shuffle(c.inRegister(v), other)
		v = c.apply(op, v, value{op: other})
	}
	if c.width == 8 {
		with(func(from, to reg.VecVirtual) { build.VSHUFF64X2(operand.U8(0x4e), from, from, to) })
	}
	with(func(from, to reg.VecVirtual) { build.VPERMPD(operand.U8(0x4e), from, to) })
	with(func(from, to reg.VecVirtual) { build.VPERMILPD(operand.U8(0x55), from, to) })
	return v
}

// keep has a bit for each of so many elements. It stores those that are set at list[n:],
// packed, and returns the new n.
func (c *compiler) keep(args []ast.Expr, bits reg.GPVirtual, count int) value {
	list, n, first := c.target(args[0]), c.inGP(c.integer(args[1])), c.inGP(c.integer(args[2]))
	lanes := build.XMM()
	build.VMOVD(first.(reg.GP).As32(), lanes)
	build.VPBROADCASTW(lanes, lanes)
	build.VPADDW(global("setBits").Idx(lea(operand.Mem{Base: bits, Index: bits, Scale: 1}), 8), lanes, lanes)
	if count == 8 {
		build.VMOVDQU(lanes, list.Idx(n, 2))
	} else {
		build.VMOVQ(lanes, list.Idx(n, 2))
	}
	build.POPCNTQ(bits, bits)
	build.ADDQ(n, bits)
	return value{op: bits}
}

// exceeds returns a bit for each element in which a > b.
func (c *compiler) exceeds(a, b value) reg.GPVirtual {
	mask, bits := c.compare(a, b), build.GP64()
	if c.width == 8 {
		build.KMOVB(mask, bits.As32())
	} else {
		build.VMOVMSKPD(mask, bits.As32())
	}
	return bits
}

// inCone returns a bit for each of eight float32 points that is under width + slope·x from an axis.
func (c *compiler) inCone(x, y operand.Mem, axis, width, slope value) reg.GPVirtual {
	edge, across, bits := build.YMM(), build.YMM(), build.GP64()
	build.VMOVUPS(x, edge)
	build.VFMADD213PS(width.op, slope.op, edge)
	build.VMULPS(edge, edge, edge)
	build.VSUBPS(y, axis.op, across)
	build.VMULPS(across, across, across)
	build.VCMPPS(greaterThan, across, edge, edge)
	build.VMOVMSKPS(edge, bits.As32())
	return bits
}

// transpose loads a row of four for each element, and returns the columns. That takes
// a third of the time of four gather instructions.
func (c *compiler) transpose(rows []operand.Mem) []value {
	load, insert := build.VBROADCASTF128, func(ops ...operand.Op) { build.VINSERTF128(ops[0], ops[1], ops[2], ops[3]) }
	if c.width == 8 {
		load, insert = func(m, to operand.Op) { build.VBROADCASTF64X2(m, to) }, build.VINSERTF64X2
	}
	var columns []value
	for half := range 2 {
		var pairs [2]reg.VecVirtual
		for k := range pairs {
			pairs[k] = c.newVector()
			load(rows[k].Offset(16*half), pairs[k])
			for part := 1; part < c.width/2; part++ {
				insert(operand.U8(part), rows[k+2*part].Offset(16*half), pairs[k], pairs[k])
			}
		}
		low, high := c.newVector(), c.newVector()
		build.VUNPCKLPD(pairs[1], pairs[0], low)
		build.VUNPCKHPD(pairs[1], pairs[0], high)
		columns = append(columns, value{low, true}, value{high, true})
	}
	return columns
}

// rowsOf returns the addresses of the rows of a table that a list names from l on.
func (c *compiler) rowsOf(table, list ast.Expr, l reg.Register) (rows []operand.Mem) {
	indices, size := c.target(list), sizes.Sizeof(c.info.TypeOf(table).(*types.Slice).Elem())
	if whole, ok := table.(*ast.SliceExpr); ok {
		table = whole.X
	}
	start, _ := c.contents(table)
	for k := range c.width {
		offset := build.GP64()
		build.MOVWQZX(indices.Offset(2*k).Idx(l, 2), offset)
		build.IMUL3Q(operand.U32(size), offset, offset)
		rows = append(rows, start.Idx(offset, 1))
	}
	return rows
}

// rowsAt returns the address of each element's row in a table of 32-byte rows.
func (c *compiler) rowsAt(table reg.Register, index value) []operand.Mem {
	quarters := []reg.VecVirtual{build.XMM()}
	if c.width == 4 {
		build.VCVTTPD2DQY(c.inRegister(index), quarters[0])
	} else {
		whole := build.YMM()
		quarters = append(quarters, build.XMM())
		build.VCVTTPD2DQ(c.inRegister(index), whole)
		build.VMOVDQU(whole.AsX(), quarters[0])
		build.VEXTRACTI128(operand.U8(1), whole, quarters[1])
	}
	var rows []operand.Mem
	for _, four := range quarters {
		build.VPSLLD(operand.U8(5), four, four)
		for half := range 2 { // a move out of a vector is slow, so each takes two
			low, high := build.GP64(), build.GP64()
			if half == 0 {
				build.VMOVQ(four, high)
			} else {
				build.VPEXTRQ(operand.U8(1), four, high)
			}
			build.MOVL(high.As32(), low.As32())
			build.SHRQ(operand.U8(32), high)
			rows = append(rows, operand.Mem{Base: table, Index: low, Scale: 1}, operand.Mem{Base: table, Index: high, Scale: 1})
		}
	}
	return rows
}
