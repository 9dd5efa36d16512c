package main

import (
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/reg"
)

// dropCopies rids the code of most copies between vector registers. The compiler
// makes many, as it does not know a value's last use. It runs before registers
// are allocated.
var dropCopies = pass.Concat(
	findJumps,
	pass.FunctionPass(pass.Liveness), pass.FunctionPass(overwriteFactors),
	pass.FunctionPass(pass.Liveness), pass.FunctionPass(coalesce),
)

// findJumps links each instruction to those that can run before and after it.
// avo's own passes drop those links when they finish.
var findJumps = pass.Concat(pass.FunctionPass(pass.LabelTarget), pass.FunctionPass(pass.CFG))

// overwriteFactors makes a multiply-add start from a copy of a factor that is not
// needed again, in the place of a copy of a term that is.
func overwriteFactors(f *ir.Function) error {
	all := f.Instructions()
	for k, fma := range all {
		stem, ok := strings.CutSuffix(fma.Opcode, "231PD")
		if !ok || all[k-1].Opcode != "VMOVUPD" || all[k-1].Operands[1] != fma.Operands[2] {
			continue
		}
		load, dead := all[k-1], func(op operand.Op) bool { r, ok := op.(reg.Register); return ok && !liveAfter(fma, r) }
		term, other, factor, result := load.Operands[0], fma.Operands[0], fma.Operands[1], fma.Operands[2]
		if dead(other) {
			other, factor = factor, other
		}
		switch {
		case dead(term) || !dead(factor) || factor == other || operand.IsMem(term) && operand.IsMem(other):
			continue
		case operand.IsMem(other):
			fma.Opcode, fma.Operands = stem+"132PD", []operand.Op{other, term, result}
		default:
			fma.Opcode, fma.Operands = stem+"213PD", []operand.Op{term, other, result}
		}
		load.Operands[0], load.Inputs, fma.Inputs = factor, []operand.Op{factor}, slices.Clone(fma.Operands)
	}
	return nil
}

// coalesce gives both ends of a copy one register, where it can.
func coalesce(f *ir.Function) error {
	all := f.Instructions()
	for _, i := range all {
		i.Pred, i.Succ = nil, nil // avo finds them again
		if i.Opcode != "VMOVUPD" || len(i.Operands) != 2 {
			continue
		}
		from, isRegister := i.Operands[0].(reg.Register)
		if to, ok := i.Operands[1].(reg.Register); ok && isRegister && !interfere(all, from, to) {
			rename(all, to, from)
			f.Nodes = slices.DeleteFunc(f.Nodes, func(n ir.Node) bool { return n == i })
		}
	}
	return nil
}

func liveAfter(i *ir.Instruction, r reg.Register) bool { return i.LiveOut[r.ID()] != 0 }

// interfere reports whether either register is written while the other holds a value that is still needed.
func interfere(all []*ir.Instruction, a, b reg.Register) bool {
	return a.ID() != b.ID() && slices.ContainsFunc(all, func(i *ir.Instruction) bool {
		return slices.ContainsFunc(i.OutputRegisters(), func(r reg.Register) bool {
			return r.ID() == a.ID() && liveAfter(i, b) || r.ID() == b.ID() && liveAfter(i, a)
		})
	})
}

// rename puts one register in the place of another, or of its lower half or quarter.
func rename(all []*ir.Instruction, old, to reg.Register) {
	if old.ID() == to.ID() {
		return
	}
	for _, i := range all {
		for _, list := range [][]operand.Op{i.Operands, i.Inputs, i.Outputs} {
			for k, op := range list {
				if r, ok := op.(reg.Register); ok && r.ID() == old.ID() {
					list[k] = reg.NewVirtual(to.ID().Index(), reg.KindVector, reg.Spec(r.Mask()))
				}
			}
		}
		i.LiveOut.Add(to.ID(), i.LiveOut[old.ID()])
		delete(i.LiveOut, old.ID())
	}
}
