package main

import (
	"maps"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// hoist loads the constants of each outermost loop before it, into the registers
// that the loop leaves free. A polynomial is otherwise bound by its loads, and not
// by its arithmetic. It runs after registers are allocated.
func hoist(f *ir.Function) error {
	for end := len(f.Nodes); end > 0; end-- {
		start, ok := loopEndingAt(f.Nodes[:end])
		if !ok {
			continue
		}
		loop := (&ir.Function{Nodes: f.Nodes[start:end]}).Instructions()
		var loads []ir.Node
		free := freeRegisters(f, loop)
		for _, constant := range constantsByUse(loop) {
			if len(loads) < len(free) {
				loads = append(loads, keepIn(f, free[len(loads)], constant, loop))
			}
		}
		f.Nodes, end = slices.Insert(f.Nodes, start, loads...), start+1
	}
	f.Nodes = slices.DeleteFunc(f.Nodes, func(n ir.Node) bool { i, ok := n.(*ir.Instruction); return ok && i.Opcode == "" })
	return nil
}

// loopEndingAt returns the start of a loop, if the last node is its jump back.
func loopEndingAt(nodes []ir.Node) (start int, ok bool) {
	last, ok := nodes[len(nodes)-1].(*ir.Instruction)
	if !ok || !last.IsConditional {
		return 0, false
	}
	start = slices.Index(nodes, ir.Node(*last.TargetLabel()))
	if start < 0 { // it jumps forward
		return 0, false
	}
	if entry, ok := nodes[start-1].(*ir.Instruction); ok && entry.IsUnconditionalBranch() {
		start--
	}
	return start, true
}

// freeRegisters returns those that a loop neither uses nor holds a value in.
func freeRegisters(f *ir.Function, loop []*ir.Instruction) (free []reg.Physical) {
	taken := map[reg.ID]bool{}
	for _, i := range loop {
		for _, r := range i.Registers() {
			taken[r.ID()] = true
		}
		for id := range i.LiveIn {
			taken[f.Allocation.LookupDefault(id)] = true
		}
	}
	count, size := 16, reg.S256
	if slices.Contains(f.ISA, "AVX512F") {
		count, size = 32, reg.S512
	}
	for index := range count {
		if r := reg.Vector.Lookup(reg.Index(index), size); !taken[r.ID()] {
			free = append(free, r)
		}
	}
	return free
}

// constantsByUse lists the constants that a loop reads, the commonest first.
func constantsByUse(loop []*ir.Instruction) (constants []operand.Op) {
	uses := map[operand.Op]int{}
	for _, i := range loop {
		for _, op := range i.Operands {
			if m, ok := op.(operand.Mem); ok && m.Symbol.Name == poolName {
				if uses[op]++; uses[op] == 1 {
					constants = append(constants, op)
				}
			}
		}
	}
	slices.SortStableFunc(constants, func(a, b operand.Op) int { return uses[b] - uses[a] })
	return constants
}

// keepIn makes a loop read a constant from r, and returns the load that must come
// before it. It blanks the instructions that are no longer needed.
func keepIn(f *ir.Function, r reg.Physical, constant operand.Op, loop []*ir.Instruction) ir.Node {
	for n, i := range loop {
		k := slices.Index(i.Operands, constant)
		if k < 0 {
			continue
		}
		if i.Operands[k] = r; i.Opcode == "VBROADCASTSD" || i.Opcode == "VMOVUPD" {
			if i.Opcode = "VMOVUPD"; forward(f, r, i.Operands[1].(reg.Register), loop[n+1:]) {
				i.Opcode = ""
			}
		}
	}
	return &ir.Instruction{Opcode: "VBROADCASTSD", Operands: []operand.Op{constant, r}}
}

// forward makes the next reader of a copy read the original, if no other needs the copy.
// It stops at a jump and at the top of a loop, where the register may hold another value.
func forward(f *ir.Function, original, duplicate reg.Register, rest []*ir.Instruction) bool {
	same := func(op operand.Op) bool { r, ok := op.(reg.Register); return ok && r.ID() == duplicate.ID() }
	for _, i := range rest {
		if i.IsBranch || len(i.Pred) > 1 || len(i.Operands) > 0 && i.Opcode == "" && same(i.Operands[1]) {
			return false
		}
		if !slices.ContainsFunc(i.Operands, same) {
			continue
		}
		last := len(i.Operands) - 1
		needed := !same(i.Operands[last]) && slices.ContainsFunc(slices.Collect(maps.Keys(i.LiveOut)), func(id reg.ID) bool { return f.Allocation.LookupDefault(id) == duplicate.ID() })
		if needed || last < 2 || same(i.Operands[last]) && strings.HasPrefix(i.Opcode, "VF") { // a multiply-add reads its result
			return false
		}
		for k, op := range i.Operands[:last] {
			if same(op) {
				i.Operands[k] = original
			}
		}
		return true
	}
	return false
}
